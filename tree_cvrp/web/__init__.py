"""The player, the editor and their shared drawing layer. They only lay out, draw and take input."""
