"""Running a C or Python program to get its first frame, and comparing two such frames."""
