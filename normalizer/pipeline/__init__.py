"""Step 3, normalize: take each test through the passes, and count what becomes of it."""
