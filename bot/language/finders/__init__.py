"""Find the contracts, days, amounts and other values in a sentence, whatever its topic."""
