"""Read one value from text, wherever that text stands."""
