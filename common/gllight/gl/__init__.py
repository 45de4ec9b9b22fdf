"""Contexts, drawing, and recording a frame.

PyOpenGL binds to a window system at its first import. So `driver` imports no OpenGL, and a command
calls `driver.start()` before it imports any other module of this package.
"""
