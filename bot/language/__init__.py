"""Read a sentence, and find the call that it means."""
