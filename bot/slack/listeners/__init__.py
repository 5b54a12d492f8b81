"""Each module here handles one kind of request from Slack, and has a ``register`` function."""
