"""For someone who asks how good a plan is."""
