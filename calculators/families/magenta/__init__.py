"""Magenta's FTTH and cable tariffs, and providers with the same kind of terms. Gross prices."""
