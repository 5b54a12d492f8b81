"""Calls to Slack's Web API, and what they tell about people and channels."""
