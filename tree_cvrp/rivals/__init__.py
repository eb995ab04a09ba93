"""Other algorithms for the same problem, one to a file or folder. `catalogue` runs any of them by
name.

Only abstracts of their papers were at hand, so those named after authors are reconstructions.
"""
