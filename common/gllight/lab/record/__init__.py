"""The recorded frame, and what can be read from one. Only `gl` uses OpenGL."""
