"""What the listeners share: who is asking, and the ways back to them."""
