"""Finds the tables of a file, and reads their rows as values."""
