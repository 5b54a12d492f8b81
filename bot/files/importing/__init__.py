"""Reading a team's lists and files of index values."""
