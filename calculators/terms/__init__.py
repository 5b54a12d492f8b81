"""The data files: prices, periods and thresholds, each with its clause and its first day."""
