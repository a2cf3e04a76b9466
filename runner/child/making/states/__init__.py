"""Making and filling the objects of a class. Each state is a recipe."""
