"""Glass in a frame that racks under storey drift."""

from cladcheck.standards.arrays import Floats, Mask, Numbers

# Notification 109 of 1971 asks that cladding stay on at this drift, on buildings above this height.
PANE_DRIFT = 1 / 150
REQUIRED_ABOVE_M = 31


def undercuts_law(drift: Numbers, height_m: Numbers) -> Mask:
    """Above 31 m, a drift smaller than 1/150 needs the proviso of Notification 109: a structural calculation."""
    return (height_m > REQUIRED_ABOVE_M) & (drift < PANE_DRIFT)


def racking_capacity_mm(edge_clearance_mm: Numbers, width_mm: Numbers, height_mm: Numbers) -> Floats:
    """δ = 2c (1 + h/b), the drift at which the glass meets the frame at two corners. Bouwkamp (second hand)."""
    return 2 * edge_clearance_mm * (1 + height_mm / width_mm)


def racking_demand_mm(drift: Numbers, height_mm: Numbers) -> Floats:
    """The storey's drift angle times the pane's height."""
    return drift * height_mm
