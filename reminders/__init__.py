"""The register of contracts, the plan of what is due, the outbox and the scheduler."""
