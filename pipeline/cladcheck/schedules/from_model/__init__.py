"""A pane schedule made of an IFC model."""
