"""Decides which field each column of a list holds, and reads its cells."""
