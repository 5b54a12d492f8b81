"""Ranks the operations that a sentence may mean, and looks for reasons to doubt the best."""
