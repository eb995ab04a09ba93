"""For someone with a reform of their own: load it, search for a tree that breaks it, and shrink
that tree."""
