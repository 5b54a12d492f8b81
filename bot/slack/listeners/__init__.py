"""One module for each kind of request from Slack, each with a ``register``."""
