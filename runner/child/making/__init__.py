"""Values, objects and states: all that a call of a target needs."""
