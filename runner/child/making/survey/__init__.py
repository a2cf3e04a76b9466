"""Build the hard states of a class, and mark what each of its methods does in them."""
