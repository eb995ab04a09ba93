"""For someone who asks why a step was taken, or takes another."""
