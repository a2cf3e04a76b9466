"""Tools for those who write passes: golden cases, and `new-pass` with its templates."""
