"""Step 2, resolve: which class is meant, which model it has, and which methods are targets."""
