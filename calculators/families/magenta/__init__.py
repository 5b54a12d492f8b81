"""This package holds the rules of Magenta's FTTH and cable tariffs.

The rules also serve other providers with the same kind of terms. All prices include VAT.
"""
