"""The computed columns of the result tables, in order, each with its meaning. The schedule's own follow them."""

COMMON_RESULTS = {
    "id": "As in the schedule.",
    "source_line": "The row's line in its file. From a workbook, `source_sheet` follows it.",
    "status": "`OK`, `NG`, `NOT_CHECKED`, `ERROR` or `BY_OTHERS`.",
    "reason_code": "Why the row is not OK, for scripts: the failing check, or the first fault.",
    "reason": "The same in words, with the mend.",
    "notes": "Every default and assumption applied to the row.",
}

# Columns of words that a method may leave out when it covers no row. Any other is known by its type.
TEXT_RESULTS = frozenset(
    {
        *("governing_check", "governing_case", "governing_leaf", "governing_ply", "glass_makeup", "zone"),
        *("fastener_type", "suggestion", "suggested_glass", "suggested_fastener", "required_sash_grade"),
    }
)

VERDICT_RESULTS = {
    "ratio": "The highest demand ÷ capacity, unrounded. Empty unless the row is OK or NG.",
    "governing_check": "The check with that ratio; each check has a column `<check>_ratio`.",
}
WIND_RESULTS = {
    "zone": "The zone that was used. The schedule's is in `zone_stated`.",
    "q_pa": "Mean velocity pressure, with the return period's factor.",
    "wind_neg_pa": "Design suction (negative). Rows that are `NOT_CHECKED` or `BY_OTHERS` get their pressures too.",
}

PANE_RESULTS = {
    **VERDICT_RESULTS,
    "governing_case": "Of the strength check: `wind_pos`, `wind_neg`, `snow`, `snow_and_wind`, `stated_load`, "
    "`self_weight` or `line_load`.",
    "governing_leaf": "`single`, `outer`, `middle` or `inner`.",
    "governing_ply": "The ply, or the laminate that acts as one, with the highest ratio.",
    "glass_makeup": "The glass as understood.",
    "suggested_glass": "For an NG pane, the lightest stock make-up of its construction that passes.",
    "suggested_edge_clearance_mm": "For a pane that fails in racking, a clearance that passes.",
    "suggestion": "What kind of mend that is, or why there is none.",
    "area_m2": "Of one pane, in its true shape.",
    "weight_kg": "Of one pane's glass.",
    "z_used_m": "The height that was used.",
    **WIND_RESULTS,
    "wind_pos_pa": "Design pressure.",
    "required_sash_grade": "The lowest JIS grade that covers pressure and suction; `>S-7` where none does.",
    "capacity_pa": "Allowable pressure of Notification 1458 (the weaker leaf's).",
    "snow_pa": "Snow load.",
    "self_weight_pa": "The glass's weight across its plane.",
    "stress_mpa": "Of the governing ply and case.",
    "allowable_mpa": "Of the governing ply and case.",
    "deflection_mm": "Stress method, and shaped panes: the largest of any ply in any case.",
    "fixing_reaction_n": "The largest force across the glass at a point fixing.",
    "deflection_limit_mm": "From `[limits]`.",
    "capacity_ratio": "The larger of pressure and suction ÷ `capacity_pa`.",
    "stress_ratio": "`stress_mpa` ÷ `allowable_mpa`.",
    "racking_ratio": "Storey drift over the pane ÷ what its clearance takes.",
    "deflection_ratio": "Deflection (Ishizaki's, for four-edge wall panes) ÷ its limit.",
    "frequency_ratio": "The limit ÷ `frequency_hz`.",
    "sash_ratio": "The larger of pressure and suction ÷ the stated grade's pressure. It governs only by failing.",
    "fixing_ratio": "`fixing_reaction_n` ÷ `fixing_allowable_n`.",
    "ishizaki_deflection_mm": "Advisory: large deflection under the design wind pressure.",
    "ishizaki_capacity_pa": "Advisory: strength of single annealed float.",
    "frequency_hz": "Advisory: natural frequency.",
    "khan_frequency_hz": "Advisory: Khan's estimate of it.",
}

FASTENER_RESULTS = {
    **VERDICT_RESULTS,
    "fastener_type": "The fastener as understood.",
    "suggested_spacing_v_mm": "For an NG row, the widest vertical spacing that passes, in steps of 5 mm.",
    "suggested_fastener": "For a screw that is too short, the shortest that suits.",
    "suggestion": "What kind of mend that is, or why there is none.",
    **WIND_RESULTS,
    "wind_pos_pa": "Design pressure.",
    "dead_n": "Dead load per fastener.",
    "seismic_n": "Per fastener, in the wall's plane: the larger of vertical (with the weight) and horizontal.",
    "pullout_n": "Per fastener: the larger of suction and horizontal seismic load.",
    "sliding_snow_n": "On a sloping roof that holds its snow: the dead load plus the snow's pull, per fastener.",
    "sag_mm": "For a load-tested fastener: its displacement under the dead load, on the adopted curve.",
    "seismic_sag_mm": "Likewise under the weight plus 0.5 G. Each is empty beyond the curve.",
    "batten_stress_mpa": "Bending stress of the batten.",
    "batten_deflection_mm": "Deflection of the batten between fasteners.",
    "dead_ratio": "Dead load ÷ the dead allowable.",
    "seismic_vertical_ratio": "Weight plus 0.5 G ÷ the seismic allowable.",
    "seismic_in_plane_ratio": "Horizontal seismic load ÷ the seismic allowable.",
    "seismic_out_of_plane_ratio": "Horizontal seismic load ÷ the pull-out allowable.",
    "pullout_ratio": "Suction ÷ the pull-out allowable.",
    "batten_stress_ratio": "Stress ÷ its allowable.",
    "batten_deflection_ratio": "Deflection ÷ its limit.",
    "length_ratio": "Insulation, with a deep batten's excess, ÷ the thickest allowed. It governs only by failing.",
    "drift_ratio": "Storey drift ÷ the drift that the fastener was tested to.",
    "cladding_ratio": "The larger of pressure and suction ÷ `cladding_rated_pa`.",
}

# Positive pushes on the outer face; on a lattice, mesh or chimney, along the wind.
FRAME_RESULTS = {
    "z_used_m": "The height that was used for `kz`.",
    "er": "Wind profile factor, by the building's own terrain (IV too).",
    "gf": "Gust effect factor.",
    "q_pa": "Velocity pressure 0.6 Er² Gf V0², without a return-period factor.",
    "kz": "Factor for the part's height: windward walls, lattices, mesh and chimneys.",
    "cpe_max": "Highest external coefficient of a wall or roof, with `kz`.",
    "cpe_min": "The lowest.",
    "cpi_max": "Highest internal coefficient.",
    "cpi_min": "The lowest.",
    "cf_max": "Highest force coefficient: `cpe_max` − `cpi_min`, or the table's Cf.",
    "cf_min": "Lowest force coefficient: `cpe_min` − `cpi_max`, or the table's Cf.",
    "pressure_max_pa": "`q_pa` × `cf_max`. Positive pushes on the outer face.",
    "pressure_min_pa": "`q_pa` × `cf_min`.",
    "force_max_n": "`pressure_max_pa` × `area_m2`.",
    "force_min_n": "`pressure_min_pa` × `area_m2`.",
}
