"""Turn a Word template, step by step, into pieces of XML from which letters are joined.

``letterhead.py`` runs the steps in order, and ``word.py`` fills in the pieces.
"""
