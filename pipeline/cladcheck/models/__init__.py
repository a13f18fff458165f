"""An IFC model to a table of panes. IfcOpenShell is loaded in worker processes alone; start at `reading.read_model`."""
