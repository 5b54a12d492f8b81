"""The slash commands. Slack, ``ask`` and the demo all come in through ``dispatch``."""
