"""Magenta's FTTH and cable contracts, and any provider with terms of the same kind. Gross prices."""
