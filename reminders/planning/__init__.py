"""From stored facts to what is due, who hears of it, and when."""
