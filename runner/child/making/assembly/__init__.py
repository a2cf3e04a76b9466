"""Make objects that plain arguments cannot: immutable ones, and those that need collaborators."""
