"""What the compiler knows: the type of an expression, conversions, and which overload is meant.

Few classes are in sight, so every question has a third answer, `None`, for "not known".
"""
