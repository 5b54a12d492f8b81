"""The topics that are not calculations. Each module declares its own with ``@verb``."""
