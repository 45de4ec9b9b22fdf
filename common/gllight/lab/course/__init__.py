"""A lecturer's course in use: its slides opened, and its puzzles judged."""
