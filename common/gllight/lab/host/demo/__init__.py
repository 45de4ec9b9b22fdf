"""Running a demo in this process."""
