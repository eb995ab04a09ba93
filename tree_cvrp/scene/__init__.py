"""What to draw and say, as plain data. Every rule, number and sentence on screen is made here.

`web/types.js` describes the same data from the side that draws it.
"""
