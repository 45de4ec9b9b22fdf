"""The parts of a screen that are pictures."""
