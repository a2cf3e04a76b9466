"""The planner: the ways to make an object of any type, to fill it, and to aim a call at it."""
