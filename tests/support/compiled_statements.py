"""A cache of compiled SQL that the SQLite engines of all tests share."""

from sqlalchemy import Dialect


class CompiledStatements(dict):
    """Spare each test's new engine from compiling the same statements again.

    SQLAlchemy's keys hold the engine's own dialect object, so they are compared by its name.
    """

    def get(self, key, default=None):
        return super().get(_with_dialect_name(key), default)

    def __setitem__(self, key, statement):
        super().__setitem__(_with_dialect_name(key), statement)


def _with_dialect_name(key):
    return tuple(part.name if isinstance(part, Dialect) else part for part in key)
