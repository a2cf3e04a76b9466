"""Guess a model from a suite alone. Names propose, and what the suite shows decides.

`actions` reads the names, `evidence` holds them against the tests, `generics` and `overloads` find
the types, and `model` puts the table of a model together.
"""
