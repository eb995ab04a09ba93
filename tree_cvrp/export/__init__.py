"""Plans and traces as files to take away."""
