"""The work behind the functions that ``calculators`` offers to other programs."""
