"""Guess a model. The source declares, names propose, and what the suite shows decides.

`declarations` and `binding` take the types from the class's source. Where that is out of sight,
`generics`, `overloads`, `argument_types` and `results` find them in the suite. `actions` reads the
names, and `evidence` holds them against the tests. `methods` and `creators` say what each call
does, and `model` puts it all together.
"""
