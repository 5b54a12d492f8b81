"""What the product does. Each module here declares operations, and is found by itself."""
