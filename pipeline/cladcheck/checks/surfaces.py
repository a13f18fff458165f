"""The surfaces that a part can lie on, by what acts on them."""

# Notification 1458 has no coefficient for these, so the project states one.
BY_COEFFICIENT = ("rail", "screen", "awning", "soffit")
UPRIGHT = ("wall", "rail", "screen")  # the weight lies in their plane
UNDER_SNOW = ("roof", "awning")
