"""Small pieces of interface that know nothing of lighting."""
