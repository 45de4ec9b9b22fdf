"""Layouts that fill the window. Each reads the state and asks it for changes."""
