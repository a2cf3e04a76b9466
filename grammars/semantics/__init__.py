"""What statements do: constants, container contents, and the symbolic interpreter."""
