"""The search for call sequences that do what a method does. Nothing else depends on it."""
