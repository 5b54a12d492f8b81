"""This package builds Block Kit for messages, modals, forms and Home, and never calls Slack."""
