"""This package holds what the listeners share: who is asking, and how to reply to them."""
