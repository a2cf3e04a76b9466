"""What a run gives, and its formats. Nothing here knows of the engine."""
