"""For someone who steps through a run, or watches its vehicles."""
