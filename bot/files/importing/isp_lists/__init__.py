"""Import an ISP's own list, which names its lines by address and not by our reference."""
