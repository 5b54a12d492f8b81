"""This package holds all that knows Slack: its requests, its Web API and Block Kit."""
