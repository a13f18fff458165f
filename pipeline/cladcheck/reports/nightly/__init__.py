"""The page and the JUnit file of a nightly check."""
