"""Two frames: where they differ, their sources side by side, and the report."""
