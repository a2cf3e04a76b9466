"""Measure ESG on projects as they are checked out. See `__main__`."""
