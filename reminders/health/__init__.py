"""Noticing that reminders have stopped, or would go wrong."""
