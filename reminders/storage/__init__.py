"""The database: its engines, tables and migrations, and what all replicas share through it."""
