"""For someone who has never seen the paper."""
