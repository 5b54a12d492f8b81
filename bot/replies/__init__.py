"""Build what the bot says before it becomes Block Kit, and render it as terminal text or JSON."""
