"""What every contract has: facts, events, deadlines, claims and a rule for notice."""
