"""``make bench``. Nothing here is a test: it measures, and prints a table."""
