"""What a class declares, from its source and that of its supertypes.

`index` finds classes and says what a type's name means, and `jdk` stands in for the JDK's sources.
`members` gathers the methods that a class declares or inherits, and `code` looks into their bodies.
"""
