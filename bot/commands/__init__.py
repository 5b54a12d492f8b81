"""Lead from a typed text, a button or a form to an operation. ``dispatch`` is the entry."""
