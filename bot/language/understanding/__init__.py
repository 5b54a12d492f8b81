"""From a sentence to the call that it means, or to a question back."""
