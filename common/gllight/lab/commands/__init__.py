"""One module for each command, with `declare(parser)` for its options and `run(options)`.

Imports of NumPy and OpenGL are local, so that a command loads only what it uses.
"""
