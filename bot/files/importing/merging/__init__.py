"""Merges a row's facts into the stored contract, and finds the conflicts."""
