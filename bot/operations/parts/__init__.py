"""This package holds what several operations share."""
