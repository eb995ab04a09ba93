"""Branch and price. Read `search`, then `branching`; `master` is the linear program, and `pricing` finds its tours.

`grid` makes the numbers small, `cuts` tightens the program, and `rounding` turns its solutions into plans.
"""
