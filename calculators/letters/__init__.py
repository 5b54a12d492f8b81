"""The letters that several families send."""
