"""Reading a sentence: its words, the values in it, and the role of each value."""
