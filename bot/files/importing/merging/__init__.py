"""Merge a row's facts into the stored contract, and find the conflicts."""
