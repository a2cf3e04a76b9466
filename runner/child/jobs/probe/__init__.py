"""Learn what each method of a class does, by running it."""
