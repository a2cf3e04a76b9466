"""What runs in ESG's own process. `session` is how the rest of ESG asks for the child's work."""
