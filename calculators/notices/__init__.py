"""This package records a notice, and works out the deadlines that come before a term ends."""
