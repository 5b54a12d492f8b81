"""Read a team's lists of contracts, and files of index values."""
