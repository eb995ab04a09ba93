"""Practice questions, for the screen and for paper.

A link names its questions only by a seed, and a handed-in answer by its place among the options.
So no change here may alter which questions a seed gives, or the order of their options.
"""
