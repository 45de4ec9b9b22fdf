"""Running a Python program in a host process that stands in for its toolkit's loop."""
