"""Make a contract's facts of the values of one row."""
