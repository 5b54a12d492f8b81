"""This package does the work of the functions that ``calculators`` offers to other programs."""
