"""Run the real dispatch and scheduler on a sample portfolio, for ``demo``."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial

from bot.cli import demo_check, tour
from bot.cli.runner import command
from bot.cli.terminal_transport import TerminalTransport
from bot.commands.dispatch import dispatch
from bot.commands.respelling import Speller
from bot.operations.base.request import Request
from bot.operations.catalogue import catalogue_of
from bot.operations.checking import CHECK
from bot.replies.reply import Reply
from bot.replies.terminal import Terminal
from bot.service import sample
from bot.settings import Settings
from calculators.text import _, join
from reminders import clock
from reminders.storage import Actor, Store


@command
async def demo(settings: Settings, _terminal: Terminal) -> bool:
    """Try the bot and its scheduler on a sample portfolio, without Slack."""
    async with sample.open_sample_store(settings) as store:
        await _run_session(store, settings)
    return True


async def _run_session(store: Store, settings: Settings) -> None:
    from reminders.scheduler import Scheduler  # It loads the metrics library.

    me = Actor(sample.YOU)
    today = clock.today()
    request = Request(
        store, me, settings.language, me.name, letter_template=settings.letter_template
    )
    speller = Speller(catalogue_of(store.rulebook), request)
    terminal = Terminal(settings.language, buttons=speller.typed)
    year = sample.latest_year(store.index, today)
    transport = TerminalTransport(terminal, quiet=True)
    steps = [speller.typed(step, settings.language) for step in tour.steps(year, today)]
    invoices = await demo_check.sample_invoices(request, year)

    async def answer(line: str, request: Request) -> Reply:
        reply = await dispatch(line, request)
        asks_for_invoices = reply.form and reply.form[:2] == CHECK[:2]
        return await demo_check.check_of(invoices, request) if asks_for_invoices else reply

    scheduler = Scheduler(store, transport, settings.tick_seconds, settings.lease_seconds)
    await scheduler.run_pass()
    without_template = replace(request, letter_template=None)
    await tour.show_opening(
        terminal, transport.posts, steps, partial(answer, request=without_template)
    )
    transport.quiet = False
    for line in _read_lines(steps):
        if line == tour.POSTS:
            for post in transport.posts:
                transport.show(post)
            continue
        reply = await answer(line, request)
        if reply.files:
            names = join(file.name for file in reply.files)
            reply.answer.note(_("In Slack this comes with: {names}", names=names))
        terminal.show(reply)
        await scheduler.run_pass()


def _read_lines(steps: Iterable[str]) -> Iterator[str]:
    """Yield the lines that the user types. An empty line stands for the next of ``steps``."""
    with suppress(ImportError):
        import readline  # noqa: F401 - gives the prompt its history and editing keys.
    left = iter(steps)
    while True:
        try:
            typed = input(f"\n{tour.PROMPT}").strip()
        except EOFError:
            print()
            return
        line = typed or next(left, "")
        if line != typed or not sys.stdin.isatty():
            print(line)
        if line in ("exit", "quit"):
            return
        if line:
            yield line
