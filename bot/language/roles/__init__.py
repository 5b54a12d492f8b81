"""Give each value of a sentence its role among the arguments of one operation."""
