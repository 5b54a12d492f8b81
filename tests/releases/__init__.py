"""What each release stored and posted, and tests that today's code takes it over."""
