"""How an operation is declared and run, and how its change set is confirmed and stored."""
