"""Meshes and matrices as NumPy arrays. Nothing here imports OpenGL."""
