"""The release's version, which packaging and `--version` both read."""

__version__ = "0.1.0"
