"""Reading prose: from a sentence to the call that it means."""
