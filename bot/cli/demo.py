"""``demo``: the real dispatch and scheduler on a sample portfolio."""

import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from pydantic import SecretStr

from bot.cli import sample
from bot.cli.runner import command
from bot.cli.terminal_sender import TerminalSender
from bot.commands.dispatch import dispatch
from bot.commands.request import Request
from bot.replies.terminal import Terminal
from bot.settings import Settings
from calculators.text import _
from reminders import clock, register
from reminders.scheduler import Scheduler
from reminders.storage.database import Actor


@command
async def demo(settings: Settings, _terminal: Terminal) -> bool:
    terminal, me = Terminal(settings.language, buttons=True), Actor(sample.YOU)
    with TemporaryDirectory() as folder:
        scratch = {"database_url": SecretStr(f"sqlite:///{Path(folder, 'demo.db')}")}
        async with settings.model_copy(update=scratch).open_store() as store:
            for contract in sample.portfolio(clock.today()):
                await register.add(store, contract, me)
            terminal.say(
                _(
                    "A sample portfolio is loaded; nothing is kept. The scheduler posts this "
                    "for it today:"
                ),
                "bold",
            )
            scheduler = Scheduler(
                store, TerminalSender(terminal), settings.tick_seconds, settings.lease_seconds
            )
            await scheduler.run_pass()
            terminal.say("")
            terminal.say(
                _(
                    "Try `/surcharge G-101`, `/term ftth 15.3.2025` or `/fristbot help`. "
                    "Ctrl-D ends the demo."
                ),
                "bold",
            )
            for line in _prompted():
                terminal.show(await dispatch(line, Request(store, me, settings.language, me.name)))
                await scheduler.run_pass()
    return True


def _prompted() -> Iterator[str]:
    with suppress(ImportError):
        import readline  # noqa: F401 - gives the prompt its history and editing keys.
    while True:
        try:
            line = input("\nfristbot> ").strip()
        except EOFError:
            print()
            return
        if not sys.stdin.isatty():
            print(line)
        if line in ("exit", "quit"):
            return
        if line:
            yield f"/fristbot {line}" if line in ("help", "hilfe", "?") else line
