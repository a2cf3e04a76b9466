"""Write a test out as straight-line code: the work of the passes `inline` and `unroll`.

The evaluator walks a test as Java and its framework would run it. It writes each plain statement
down and runs it symbolically, so that it can compute the conditions that come later.

It is closed: it follows a construct only where it models that exactly. All else it writes as an
`Opaque` statement, which gives up on whatever the construct can reach. Where it goes on in the
likely way without being sure, as after `if (unknown) return;`, it writes an *approximation*.
"""
