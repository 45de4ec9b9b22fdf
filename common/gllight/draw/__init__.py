"""What demos draw with."""
