"""What is particular to Python source."""
