"""Decide which field each column of a list holds, and read the column's cells."""
