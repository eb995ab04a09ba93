"""Bytes to instances and back. Upload, paste, links and the command line all come through `load`.

`readers/` turns bytes into the plain tables of `tables.py`, and `meaning/` turns those into a tree.
"""
