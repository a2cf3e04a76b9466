"""Guess a model from a suite alone. Names propose, and what the suite shows decides.

`actions` reads the names, and `evidence` holds them against the tests. `generics`, `inheritance`,
`overloads` and `results` find the types, and `creators` how objects are made. `model` puts the
table of a model together.
"""
