"""What was understood of a file, for whoever opens it."""
