"""From outbox rows to messages that have arrived, each once."""
