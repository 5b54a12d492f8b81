"""Compare what was billed with what is owed. The comparison changes no contract."""
