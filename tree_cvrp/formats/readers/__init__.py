"""One reader for each format. A reader only makes tables: what their columns mean is decided in
`meaning/`."""
