"""The bundled demos. course.toml has their order, and the slide that each one shows."""
