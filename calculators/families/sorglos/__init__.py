"""This package holds the rules of Education Group's Sorglospaket.

The document does not mention VAT, so amounts stay as they are entered.
"""
