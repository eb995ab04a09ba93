"""Bytes to instances and back. Upload, paste, links and the command line all come through `load`."""
