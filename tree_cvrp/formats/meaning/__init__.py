"""From tables to a tree, once for all formats: roles, rows, numbers, links, the depot. `reading.py`
runs them."""
