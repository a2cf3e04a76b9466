"""Write a test out as straight-line code: the work that `inline` and `unroll` share.

An expansion walks the test as Java would run it. It writes each plain statement down, and runs it
symbolically, so that it can compute the conditions that come later. What it cannot follow, it
writes as an `Opaque` statement.
"""
