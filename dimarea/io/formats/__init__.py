"""A file becomes a grid of cells. Each kind of file, and each instrument, has a module."""
