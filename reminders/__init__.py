"""Keep the register of contracts, plan what is due, and deliver the reminders."""
