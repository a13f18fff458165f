"""`init --from`: a project around the user's own schedules or model."""
