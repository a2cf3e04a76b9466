"""Container models: their form, their file format, and where they come from."""
