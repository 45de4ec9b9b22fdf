"""The window itself: its events, its keys, and when to draw."""
