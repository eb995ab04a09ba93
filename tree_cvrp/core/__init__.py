"""The algorithm of Asano, Katoh and Kawashima (2001), in exact integers and the standard library
alone.

Read beside the paper: `tree` (section 2), `reforms` (section 3), `cases` and `engine` (section 4).
"""
