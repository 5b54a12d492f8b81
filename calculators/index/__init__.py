"""Hold the consumer price index (VPI), and Statistics Austria's way of applying it."""
