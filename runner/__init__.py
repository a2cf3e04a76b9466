"""All that starts a JVM."""
