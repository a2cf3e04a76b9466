"""The pipeline engine: from a list of files to scenarios, with every loss counted."""
