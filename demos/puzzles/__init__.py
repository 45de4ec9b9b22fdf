"""The programs of the bundled puzzles. puzzles.toml sets each one its target."""
