"""Give every command its settings and its event loop, and end a failed command with the cause."""

import asyncio
import getpass
import inspect
import io
import os
import signal
import sys
from collections.abc import Awaitable, Callable
from datetime import date
from functools import wraps
from pathlib import Path
from typing import Concatenate, ParamSpec

import typer

from bot.replies.failures import cause_of_failure
from bot.replies.terminal import Terminal
from bot.service import logs
from bot.settings import Settings
from bot.values import dates
from calculators.answer import Refusal
from calculators.text import Text, _
from calculators.vocabulary import FIRST_DAY, LAST_DAY
from reminders import clock, storage
from reminders.storage import COMMAND_LINE, UNREACHABLE, Actor, cause_of

P = ParamSpec("P")


def command(
    work: Callable[Concatenate[Settings, Terminal, P], Awaitable[bool]],
) -> Callable[P, None]:
    """Turn a coroutine function into a Typer command.

    It is given the settings and the terminal, and returns whether it succeeded. Its other
    parameters are the command's arguments and options.
    """

    @wraps(work)
    def start(*args: P.args, **kwargs: P.kwargs) -> None:
        _run(lambda settings, terminal: work(settings, terminal, *args, **kwargs))

    options = list(inspect.signature(work).parameters.values())[2:]
    start.__signature__ = inspect.Signature(options)  # type: ignore[attr-defined]
    return start


def _run(work: Callable[[Settings, Terminal], Awaitable[bool]]) -> None:
    """Run a command and exit with its status. A failure is printed as its cause."""
    for stream in (sys.stdin, sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    terminal = Terminal("en" if os.environ.get("FRISTBOT_LANGUAGE") == "en" else "de")

    async def main() -> bool:
        nonlocal terminal
        signal.signal(signal.SIGINT, signal.default_int_handler)  # Also ends a wait for input.
        settings = Settings.load()
        logs.configure("warning")
        terminal = Terminal(settings.language)
        return await work(settings, terminal)

    with storage.watching_commits() as watched:
        try:
            succeeded = asyncio.run(main())
        except BrokenPipeError:
            raise
        except Exception as error:
            terminal.errors.say(_cause_for_operator(error, has_stored=watched.has_stored), "red")
            succeeded = False
    raise typer.Exit(0 if succeeded else 1)


def _cause_for_operator(error: Exception, *, has_stored: bool) -> Text:
    """Name a failure's cause, in the words of the driver or the system where we have none.

    An operator can act on those words, which a user in Slack cannot.
    """
    if isinstance(error, UNREACHABLE) and not storage.describe_fault(error):
        error = Refusal(_("That failed: {cause}", cause=cause_of(error)))
    return cause_of_failure(error, has_stored=has_stored)


def operator() -> Actor:
    try:
        return Actor(f"{COMMAND_LINE}:{getpass.getuser()}")
    except (KeyError, OSError):  # A container's user may have no name.
        return Actor(COMMAND_LINE)


def as_of(text: str | None) -> date:
    """Read the day that ``--today`` gives, or return today without it."""
    try:
        day = dates.day(text, clock.today()) if text else clock.today()
    except dates.ImpossibleDate:
        day = None
    if day is None or not FIRST_DAY <= day <= LAST_DAY:
        raise Refusal(_("`--today` is “{text}”, but must be a date from 1990 to 2100.", text=text))
    return day


def read_file(path: Path, most: int) -> bytes:
    """Read a file, up to one byte more than ``most``, which is enough to refuse it as too large."""
    try:
        with path.open("rb") as file:
            return file.read(most + 1)
    except OSError as error:
        raise Refusal(
            _("{file} cannot be read: {cause}", file=str(path), cause=error.strerror)
        ) from None


def refuse_if_there(path: Path) -> None:
    if path.exists():
        raise Refusal(_("{file} exists already. Name a new file.", file=str(path)))
