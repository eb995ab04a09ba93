"""Branch and price. Read `search`, then `branching`; `master` is the linear program, and `pricing`
finds its tours.

`grid` makes the numbers small. `rows` says what holds of every plan, and `cuts` finds the rows that
are still missing. `rounding` turns the program's solutions into plans.
"""
