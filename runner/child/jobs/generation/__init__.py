"""The built-in engine of `esg generate`."""
