"""Road maps: from lines and points to the plain edges and nodes that `meaning/` makes a tree of.

`prepare.py` runs before the columns are read, and `tree.py` after. Both load shapely and pyproj.
"""
