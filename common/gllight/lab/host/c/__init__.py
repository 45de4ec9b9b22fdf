"""Building a C or C++ program with `runtime/` linked in, and running it."""
