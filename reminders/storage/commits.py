"""Track whether a command has stored its change, in case something fails after that."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass


@dataclass
class Commits:
    has_stored: bool = False


_watched: ContextVar[Commits] = ContextVar("commits")


@contextmanager
def watching_commits() -> Iterator[Commits]:
    """Watch the changes of this task, and of the tasks that it starts."""
    commits = Commits()
    token = _watched.set(commits)
    try:
        yield commits
    finally:
        _watched.reset(token)


def note_stored() -> None:
    _watched.get(Commits()).has_stored = True
