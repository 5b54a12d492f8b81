"""Follow a monthly fee over time, with its adjustments by the index."""
