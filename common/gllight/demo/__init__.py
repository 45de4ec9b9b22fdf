"""A demo as a file: find it, read its parameters, edit it, run it, save it. No OpenGL here."""
