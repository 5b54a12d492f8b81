"""Splits a sentence into tokens, and tags them from the word lists."""
