"""Step 1, find: the files that the user names, and the tests in them."""
