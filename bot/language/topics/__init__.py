"""Rank the operations that a sentence may mean, and look for reasons to doubt the best."""
