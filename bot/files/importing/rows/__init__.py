"""Find the tables of a file, and read their rows as values."""
