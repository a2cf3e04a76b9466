"""The command line. It parses arguments and renders results; the API does the work."""
