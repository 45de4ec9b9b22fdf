"""What is particular to C and C++ source."""
