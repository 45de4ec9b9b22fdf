"""A program as text: find it, parse it, edit it, merge it, save it. No OpenGL here."""
