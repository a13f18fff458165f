"""Battens and their fasteners: the fastener standard (北海道建築技術協会, 2009), article 2 and design example 3."""

import numpy as np

from cladcheck.standards.arrays import Floats, Numbers

DRIFT = 1 / 120  # article 3, for timber houses
MAX_STOREYS = 3  # article 1
MAX_HEIGHT_M = 16  # stands in for three storeys when their number isn't stated
TALLEST_THREE_STOREYS_M = 20  # ours: a taller building is no timber house, whatever `storeys` says
STANDARD_BATTEN_MM = (45, 18)  # design example, 3.3.2(1)
CONFIRMED_SPACING_MM = 455  # article 2, item 3


def deepest_batten_mm(length_mm: Numbers, embedment_mm: Numbers, max_insulation_mm: Numbers) -> Floats:
    """What a screw's length leaves for the batten, at its standard embedment. Design example, table 1."""
    return length_mm - embedment_mm - max_insulation_mm


def passed_through_mm(insulation_mm: Numbers, batten_depth_mm: Numbers, deepest_batten_mm: Numbers) -> Floats:
    """The insulation, plus as much of the batten as would come out of the embedment. Design example, table 1."""
    return insulation_mm + np.maximum(batten_depth_mm - deepest_batten_mm, 0)


def weight_pa(cladding_kg_m2: Numbers) -> Floats:
    """W = (cladding + 3 kg/m² of insulation and battens) × 10. Design example, table 2."""
    return (cladding_kg_m2 + 3) * 10


def load_per_fastener_n(spacing_h_mm: Numbers | float, spacing_v_mm: Numbers | float, load_pa: Numbers) -> Floats:
    """P = ls lf W. Design example, equations 1 and 3; 3.3.2(2) for pull-out."""
    return spacing_h_mm * spacing_v_mm / 1e6 * load_pa


def vertical_seismic_pa(weight_pa: Numbers) -> Floats:
    """W + K, K = 0.5 W. Design example, equations 2 and 3."""
    return weight_pa + 0.5 * weight_pa


def horizontal_seismic_pa(weight_pa: Numbers, horizontal_g: Numbers | float) -> Floats:
    """W times the horizontal acceleration, in the wall's plane and out of it. Article 2, item 2."""
    return horizontal_g * weight_pa


def batten_line_load_n_mm(load_pa: Numbers, apart_mm: Numbers) -> Floats:
    """p = W ls, ls being the distance between battens. Design example, 3.3.2(1)."""
    return load_pa / 1e6 * apart_mm


def batten_moment_n_mm(line_load_n_mm: Numbers, span_mm: Numbers) -> Floats:
    """M = p lf² / 4: the span's whole load at its middle. Design example, 3.3.2(1)."""
    return line_load_n_mm * span_mm**2 / 4


def hanging_load_pa(load_pa: Numbers, weight_pa: Numbers) -> Floats:
    """Under a soffit the weight pulls the same way as suction does. Ours."""
    return load_pa + weight_pa


def batten_section(width_mm: Numbers, depth_mm: Numbers) -> tuple[Floats, Floats]:
    """Z = a b² / 6 in mm³ and I = a b³ / 12 in mm⁴. Design example, 3.3.2(1)."""
    return width_mm * depth_mm**2 / 6, width_mm * depth_mm**3 / 12


def batten_stress_mpa(moment_n_mm: Numbers, section_modulus_mm3: Numbers) -> Floats:
    """Fb = M / Z. Design example, 3.3.2(1)."""
    return moment_n_mm / section_modulus_mm3


def batten_deflection_mm(
    line_load_n_mm: Numbers, span_mm: Numbers, young_modulus_mpa: Numbers | float, inertia_mm4: Numbers
) -> Floats:
    """y = p lf⁴ / (48 E I). Design example, 3.3.2(1)."""
    return line_load_n_mm * span_mm**4 / (48 * young_modulus_mpa * inertia_mm4)
