"""A stakeholder's questions about a plan, and their answers."""
