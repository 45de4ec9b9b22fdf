"""What is open in the window, and the changes that can be asked of it. Nothing is laid out here."""
