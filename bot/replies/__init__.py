"""What the bot says, before it is Block Kit: replies, their parts, terminal text and JSON."""
