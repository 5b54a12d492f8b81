"""Check files of invoices against the register."""
