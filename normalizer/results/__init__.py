"""What a run gives, and its formats. Nothing here knows how it was made."""
