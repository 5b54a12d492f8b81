"""The steps that turn a Word template into pieces of XML, from which letters are joined.

``letterhead.py`` runs them in order, and ``word.py`` fills in the pieces.
"""
