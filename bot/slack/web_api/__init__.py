"""This package calls Slack's Web API, and reads what it tells about people and channels."""
