"""From lines and points to tables of edges and stops. Importing any of this loads shapely and
pyproj.

`prepare.py` runs the steps: find the geometry, choose a coordinate system, join the lines, and
measure them.
"""
