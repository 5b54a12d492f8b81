"""Block Kit: messages, modals, forms and Home. Nothing here calls Slack."""
