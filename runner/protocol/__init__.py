"""What the parent and the child share. Nothing here needs a JVM."""
