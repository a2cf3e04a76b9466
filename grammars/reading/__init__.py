"""From a file's bytes to its tests and their classes, without parsing more than is needed."""
