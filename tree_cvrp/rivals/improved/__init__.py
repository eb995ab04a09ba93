"""Local search. `search` chooses the part of a plan to work on, and `annealing` changes it, as a
`fleet`."""
