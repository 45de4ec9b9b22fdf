"""Recording the GL calls of Python code. Start `host.driver` before importing any of this."""
