"""This package holds what every contract has: facts, events, deadlines, claims and notice."""
