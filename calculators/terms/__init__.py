"""Read the data files: prices, periods and thresholds, each with its clause and first day."""
