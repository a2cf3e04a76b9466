"""The steps of `esg tests`: which classes, what their stored tests say now, and new tests."""
