"""Read what was billed: lists of invoice lines, booking lists and e-invoices."""
