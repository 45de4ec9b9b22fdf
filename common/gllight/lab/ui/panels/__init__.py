"""The parts of a screen that are text and controls."""
