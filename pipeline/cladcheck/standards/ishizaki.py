"""H. Ishizaki, 窓の耐風設計について: deflection, frequency and strength of four-edge window glass.

a is the short side, b the long side and h the thickness. The paper works in kgf; these functions take and give SI.
"""

import numpy as np

from cladcheck.standards.arrays import Floats, Mask, Numbers

PA_PER_KGF_M2 = 9.80665
YOUNG_MODULUS_PA = 7.5e9 * PA_PER_KGF_M2
DENSITY_KG_M3 = 255 * PA_PER_KGF_M2  # section 4: 2.55×10⁻⁶ kgf s²/cm⁴
POISSON_RATIO = 0.25
FATIGUE_FACTOR = 0.9  # section 2.3(2)
USUAL_LOWEST_HZ = 10  # section 2.2: the towers surveyed were above it, and free of trouble


def sides_in_range(a_mm: Numbers, b_mm: Numbers) -> Mask:
    """The sizes tested for equation 7: sides of 1 to 3 m, b/a up to 2.5."""
    return (a_mm >= 1000) & (b_mm <= 3000) & (b_mm <= 2.5 * a_mm)


def thickness_in_range(h_mm: Numbers) -> Mask:
    """The thicknesses tested for equation 7."""
    return (h_mm >= 3) & (h_mm <= 15)


def constants(a_mm: Numbers, b_mm: Numbers) -> tuple[Floats, Floats]:
    """C1 = 0.5 b/a + 0.3 and C2 = 0.08 b/a − 0.025. Equation 7."""
    return 0.5 * b_mm / a_mm + 0.3, 0.08 * b_mm / a_mm - 0.025


def load_pa(deflection_mm: Numbers, a_mm: Numbers, h_mm: Numbers, c1: Numbers, c2: Numbers, e_pa: Numbers) -> Floats:
    """p/E = λ/C1³ (δ/a)³ + λ³/C2 (δ/a), λ = h/a. Equation 6."""
    return e_pa * (h_mm / a_mm / c1**3 * (deflection_mm / a_mm) ** 3 + (h_mm / a_mm) ** 3 / c2 * deflection_mm / a_mm)


def deflection_mm(load_pa: Numbers, a_mm: Numbers, h_mm: Numbers, c1: Numbers, c2: Numbers) -> Floats:
    """Equation 6, solved for δ.

    As x³ + 3k²x = s it has one real root, x = 2k sinh(asinh(s / 2k³) / 3), which loses no digits at small loads.
    """
    slenderness = h_mm / a_mm
    membrane = slenderness / (c1 * c1 * c1)
    k = slenderness * np.sqrt(slenderness / (3 * c2 * membrane))
    s = load_pa / YOUNG_MODULUS_PA / membrane
    return a_mm * 2 * k * np.sinh(np.arcsinh(s / (2 * k * k * k)) / 3)


def frequency_hz(
    a_mm: Numbers,
    b_mm: Numbers,
    h_mm: Numbers,
    e_pa: Numbers | float = YOUNG_MODULUS_PA,
    poisson_ratio: Numbers | float = POISSON_RATIO,
    density_kg_m3: Numbers | float = DENSITY_KG_M3,
) -> Floats:
    """F = π/2 √(D / γh) (1/a² + 1/b²), D = E h³ / 12(1 − ν²). Equation 8."""
    wave_speed_m_s = np.sqrt(e_pa / (12 * (1 - poisson_ratio**2) * density_kg_m3))
    return np.pi * wave_speed_m_s / 2 * h_mm * 1000 * (1 / a_mm**2 + 1 / b_mm**2)


def own_weight_pa(h_mm: Numbers) -> Floats:
    """γ g h: the load on the pane laid flat, under which equation 9 takes its deflection."""
    return DENSITY_KG_M3 * PA_PER_KGF_M2 * h_mm / 1000


def khan_frequency_hz(own_weight_deflection_mm: Numbers) -> Floats:
    """F = 17.6 / √δs. Equation 9, with the root that our copy of the paper has lost."""
    return 17.6 / np.sqrt(own_weight_deflection_mm)


def strength_pa(
    factor: Numbers | float,
    s_kgf_m2: Numbers | float,
    a_mm: Numbers,
    b_mm: Numbers,
    h_mm: Numbers,
    time_s: Numbers | float,
    fatigue: Numbers | float,
) -> Floats:
    """p(T) = f S h/a (1 + 70 h/b log₁₀(10⁷/T)). Equation 20, times the factor for accumulated fatigue."""
    return fatigue * factor * PA_PER_KGF_M2 * s_kgf_m2 * h_mm / a_mm * (1 + 70 * h_mm / b_mm * np.log10(1e7 / time_s))
