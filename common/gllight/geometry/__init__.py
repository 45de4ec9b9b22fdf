"""Meshes and matrices as NumPy arrays. Nothing here imports OpenGL."""

MOST_SUBDIVISIONS = 1000  # slices, stacks and the like, so that a typing slip cannot fill memory
