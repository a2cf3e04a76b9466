"""Read build files. Nothing here runs one."""
