"""A monthly fee over time, and its adjustments by the index."""
