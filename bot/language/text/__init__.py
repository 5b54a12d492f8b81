"""Split a sentence into tokens, and tag them from the word lists."""
