"""The only Python that touches JPype. It gives the rest the Java classes, with their types."""
