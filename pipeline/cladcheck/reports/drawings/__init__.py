"""Charts and sketches as SVG, legible in black and white."""
