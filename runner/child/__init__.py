"""What runs in the child process, next to the JVM and the code of the class."""
