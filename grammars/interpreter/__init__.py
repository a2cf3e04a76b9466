"""The symbolic interpreter: it runs a test by the models, and records a trace."""
