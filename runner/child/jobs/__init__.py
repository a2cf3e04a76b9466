"""What the parent can ask for. Each job is a short use of `making` and `bridge`."""
