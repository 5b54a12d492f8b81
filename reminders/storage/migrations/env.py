"""Run Alembic on the connection that ``Database`` hands over, which already holds the lock."""

from alembic import context

context.configure(connection=context.config.attributes["connection"])
context.run_migrations()
