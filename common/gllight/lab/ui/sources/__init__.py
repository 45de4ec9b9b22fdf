"""Sources of frames: a demo run in this process, or a program run in its own."""
