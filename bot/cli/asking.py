"""``ask``, ``deadlines`` and ``demo``."""

import json
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated

import typer
from pydantic import SecretStr

from bot.cli import sample
from bot.cli.runner import as_of, operator, run
from bot.cli.terminal_sender import TerminalSender
from bot.commands.dispatch import dispatch
from bot.commands.request import Request
from bot.replies import entries
from bot.replies.as_json import reminder_as_json, reply_as_json
from bot.replies.terminal import Terminal
from bot.settings import Settings
from calculators.periods import DAY
from calculators.text import _, join
from reminders import clock
from reminders import register as contracts
from reminders.planning import agenda
from reminders.scheduler import Scheduler
from reminders.storage.database import Actor

AsJson = Annotated[bool, typer.Option("--json", help="Print JSON.")]
Today = Annotated[str | None, typer.Option(metavar="DATE", help="Answer as of this day.")]


def register(app: typer.Typer) -> None:
    for command in (demo, ask, deadlines):
        app.command()(command)


def ask(
    text: Annotated[
        list[str], typer.Argument(help="A slash command, or - for one a line on standard input.")
    ],
    as_json: AsJson = False,
    today: Today = None,
) -> None:
    """Answer a slash command."""

    async def work(settings: Settings, terminal: Terminal) -> bool:
        day, all_answered = as_of(today), True
        async with settings.open_store() as store:
            for question in sys.stdin if text == ["-"] else [" ".join(text)]:
                reply = await dispatch(
                    question, Request(store, operator(), settings.language, today=day)
                )
                all_answered &= not reply.refused
                if as_json:
                    print(json.dumps(reply_as_json(reply, settings.language)), flush=True)
                if reply.refused or not as_json:
                    (terminal.errors if reply.refused else terminal).show(reply)
        return all_answered

    run(work)


def deadlines(
    as_json: AsJson = False,
    days: Annotated[int, typer.Option(min=0, max=36_600, help="How far to look ahead.")] = 90,
    today: Today = None,
) -> None:
    """List the open deadlines from today on."""

    async def work(settings: Settings, terminal: Terminal) -> bool:
        day = as_of(today)
        async with settings.open_store() as store:
            found, faulty = await agenda.derived(store, agenda.Window(day, day + days * DAY))
        if as_json:
            print(
                json.dumps([reminder_as_json(each, settings.language) for each in found], indent=1)
            )
        else:
            for contract, deadline, _rerouted in found:
                terminal.say(entries.one_line(contract, deadline, day))
            if not found:
                terminal.say(_("No deadline is open."))
        if faulty:
            reason = _(
                "Contracts whose deadlines cannot be worked out: {n} ({refs}).",
                n=len(faulty),
                refs=join(faulty),
            )
            terminal.errors.say(reason, "red")
        return not faulty

    run(work)


def demo() -> None:
    """Try the bot and its scheduler on a sample portfolio, without Slack."""

    async def work(settings: Settings, _terminal: Terminal) -> bool:
        terminal, me = Terminal(settings.language, buttons=True), Actor(sample.YOU)
        with TemporaryDirectory() as folder:
            scratch = {"database_url": SecretStr(f"sqlite:///{Path(folder, 'demo.db')}")}
            async with settings.model_copy(update=scratch).open_store() as store:
                for contract in sample.portfolio(clock.today()):
                    await contracts.add(store, contract, me)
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
                    terminal.show(
                        await dispatch(line, Request(store, me, settings.language, me.name))
                    )
                    await scheduler.run_pass()
        return True

    run(work)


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
