"""Run the tests of a suite, and keep how each object in them could be made again."""
