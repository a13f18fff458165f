"""Every check of loaded fasteners. Schedule rows and suggested spacings both go through here."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from cladcheck.checks.columns import is_one_of
from cladcheck.checks.fasteners.inputs import RATINGS
from cladcheck.checks.surfaces import UNDER_SNOW
from cladcheck.checks.verdict import Check, Doubt
from cladcheck.checks.working import Working
from cladcheck.messages import Message
from cladcheck.project.model import Batten, ProjectFile
from cladcheck.standards import cladding_wind, fastening, roof_loads
from cladcheck.standards.arrays import Floats, Mask

# All that a fastener's checks depend on.
INPUTS = [
    *("spacing_h_mm", "spacing_v_mm", "cladding_kg_m2", "insulation_mm", "surface", "wind_neg_pa", "drift"),
    *("has_batten", "batten_width_mm", "batten_depth_mm", "is_horizontal", "slope_deg", "held_snow_pa", *RATINGS),
    *("wind_pos_pa", "cladding_rated_pa"),
]


@dataclass(frozen=True)
class FastenerLoads(Working):
    weight_pa: Floats
    dead_n: Floats
    seismic_vertical_n: Floats
    seismic_horizontal_n: Floats
    suction_n: Floats
    seismic_n: Floats
    pullout_n: Floats
    design_pressure_pa: Floats
    held_snow_pa: Floats
    sliding_snow_n: Floats
    sliding_snow_ratio: Floats
    line_load_n_mm: Floats
    moment_n_mm: Floats
    section_modulus_mm3: Floats
    inertia_mm4: Floats
    batten_stress_mpa: Floats
    batten_deflection_mm: Floats


def confirmed_at_455(fasteners: pd.DataFrame, settings: ProjectFile) -> Mask:
    """The battens whose deformation the standard's article 2 says was confirmed: its own, upright, at its spacing."""
    width_mm, depth_mm = fastening.STANDARD_BATTEN_MM
    is_standard = (fasteners["batten_width_mm"] == width_mm) & (fasteners["batten_depth_mm"] == depth_mm)
    is_close = np.maximum(fasteners["spacing_h_mm"], fasteners["spacing_v_mm"]) <= fastening.CONFIRMED_SPACING_MM
    is_as_stiff = settings.batten.young_modulus_mpa >= Batten.model_fields["young_modulus_mpa"].default
    is_upright = ~fasteners["is_horizontal"] & ~is_one_of(fasteners["surface"], [*UNDER_SNOW, "soffit"])
    return (is_standard & is_close & is_upright & is_as_stiff).to_numpy()


def assess(fasteners: pd.DataFrame, settings: ProjectFile) -> tuple[list[Check], list[Doubt], FastenerLoads]:
    """The checks, what they leave in doubt, and the values behind both."""
    given = {name: fasteners[name].to_numpy() for name in INPUTS if name != "surface"}
    spacing_mm = (given["spacing_h_mm"], given["spacing_v_mm"])
    outdoor, every = ~is_one_of(fasteners["surface"], ["indoor"]), np.ones(len(fasteners), dtype=bool)
    weight_pa = fastening.weight_pa(given["cladding_kg_m2"])
    horizontal_pa = fastening.horizontal_seismic_pa(weight_pa, settings.seismic.horizontal_g)
    dead_n = fastening.load_per_fastener_n(*spacing_mm, weight_pa)
    vertical_n = fastening.load_per_fastener_n(*spacing_mm, fastening.vertical_seismic_pa(weight_pa))
    horizontal_n = fastening.load_per_fastener_n(*spacing_mm, horizontal_pa)
    hangs = is_one_of(fasteners["surface"], ["soffit"])
    suction_pa = fastening.hanging_load_pa(-given["wind_neg_pa"], np.where(hangs, weight_pa, 0.0))
    suction_n = fastening.load_per_fastener_n(*spacing_mm, suction_pa)
    out_of_plane_n = np.where(hangs, np.maximum(horizontal_n, vertical_n), horizontal_n)
    design_pressure_pa = cladding_wind.design_pressure_pa(given["wind_pos_pa"], given["wind_neg_pa"])
    is_rated = outdoor & ~np.isnan(given["cladding_rated_pa"])

    sliding_pa = roof_loads.sliding_snow_pa(given["held_snow_pa"], given["slope_deg"])
    sliding_n = fastening.load_per_fastener_n(*spacing_mm, weight_pa + sliding_pa)
    sliding_ratio = sliding_n / given["dead_allowable_n"]

    apart_mm, span_mm = np.where(given["is_horizontal"], spacing_mm[::-1], spacing_mm)
    # Indoors nothing but an earthquake bends the batten.
    line_load = fastening.batten_line_load_n_mm(np.where(outdoor, suction_pa, horizontal_pa), apart_mm)
    moment = fastening.batten_moment_n_mm(line_load, span_mm)
    modulus_mm3, inertia_mm4 = fastening.batten_section(given["batten_width_mm"], given["batten_depth_mm"])
    stress_mpa = fastening.batten_stress_mpa(moment, modulus_mm3)
    batten = settings.batten
    deflection_mm = fastening.batten_deflection_mm(line_load, span_mm, batten.young_modulus_mpa, inertia_mm4)

    thickest_mm, tested_drift = given["max_insulation_mm"], given["tested_drift"]
    depth_mm = np.where(given["has_batten"], given["batten_depth_mm"], 0)
    through_mm = fastening.passed_through_mm(given["insulation_mm"], depth_mm, given["deepest_batten_mm"])
    deflection_counts = given["has_batten"]
    if batten.confirmed_at_455:
        deflection_counts = deflection_counts & ~confirmed_at_455(fasteners, settings)
    checks = [
        Check("dead", dead_n / given["dead_allowable_n"], every),
        Check("seismic_vertical", vertical_n / given["seismic_allowable_n"], every),
        Check("seismic_in_plane", horizontal_n / given["seismic_allowable_n"], every),
        Check("seismic_out_of_plane", out_of_plane_n / given["pullout_allowable_n"], every),
        Check("pullout", suction_n / given["pullout_allowable_n"], outdoor),
        Check("batten_stress", stress_mpa / batten.allowable_mpa, given["has_batten"]),
        Check("batten_deflection", deflection_mm / batten.deflection_limit_mm, deflection_counts),
        Check("length", through_mm / thickest_mm, ~np.isnan(thickest_mm), pass_or_fail=True),
        Check("drift", given["drift"] / tested_drift, ~np.isnan(tested_drift)),
        Check("cladding", design_pressure_pa / given["cladding_rated_pa"], is_rated),
    ]
    loads = FastenerLoads(
        fasteners.index,
        weight_pa=weight_pa,
        dead_n=dead_n,
        seismic_vertical_n=vertical_n,
        seismic_horizontal_n=horizontal_n,
        suction_n=suction_n,
        seismic_n=np.maximum(vertical_n, horizontal_n),
        pullout_n=np.where(outdoor, np.maximum(suction_n, out_of_plane_n), horizontal_n),
        design_pressure_pa=design_pressure_pa,
        held_snow_pa=given["held_snow_pa"],
        sliding_snow_n=sliding_n,
        sliding_snow_ratio=sliding_ratio,
        line_load_n_mm=line_load,
        moment_n_mm=moment,
        section_modulus_mm3=modulus_mm3,
        inertia_mm4=inertia_mm4,
        batten_stress_mpa=stress_mpa,
        batten_deflection_mm=deflection_mm,
    )
    slides = ~np.isnan(given["held_snow_pa"]) & ~(sliding_ratio <= 1)
    return checks, [Doubt(Message("reasons.sliding_snow"), slides, has_no_method=True)], loads
