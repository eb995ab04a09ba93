"""Plans that people bring: `read.py` makes trips of a file, and `checked.py` judges them."""
