"""What is read from a program of either language: its syntax, its slots and their uses."""
