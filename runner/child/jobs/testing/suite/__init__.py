"""Start from a suite: replay its tests, and make trials of their calls."""
