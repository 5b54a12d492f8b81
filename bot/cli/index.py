"""``index show``, ``index update`` and ``index import``."""

from collections.abc import Sequence
from pathlib import Path

from bot.cli.runner import command, read_file
from bot.files.importing.index_values import doubts_about, values_from_file
from bot.files.importing.sheets.limits import COMMAND_LINE
from bot.operations.index import dated, overview
from bot.replies.reply import Reply
from bot.replies.terminal import Terminal
from bot.settings import Settings
from calculators.answer import Refusal
from calculators.index.table import IndexValue
from calculators.text import _, join, ngettext
from reminders.register import index_changes
from reminders.storage import state
from reminders.watch.health import health

MOST_LISTED = 24


@command
async def show(settings: Settings, terminal: Terminal) -> bool:
    async with settings.open_store() as store:
        answer = overview(store.index)
        if fault := (await health(store)).index_fault:
            answer.note(_("The last index update failed: {cause}", cause=fault))
    terminal.show(Reply(answer))
    return True


@command
async def update(settings: Settings, terminal: Terminal) -> bool:
    from bot.service import index_updates  # It brings the HTTP client.

    if not settings.index_url:
        raise Refusal(_("Updates are turned off: FRISTBOT_INDEX_URL is empty."))
    async with settings.open_store() as store:
        result = await index_updates.update(store, settings.index_url)
    _report(result.fresh, terminal)
    for fault in result.faults:
        terminal.errors.say(fault, "red")
    return not result.faults


@command
async def import_file(settings: Settings, terminal: Terminal, file: Path) -> bool:
    data, beside = (
        read_file(file, COMMAND_LINE.size),
        file.with_name(f"{file.stem}_C-VPIZR-0.csv"),
    )
    labels = read_file(beside, COMMAND_LINE.size) if beside.exists() else None
    async with settings.open_store() as store:
        known = store.index
        values = values_from_file(file.name, data, labels, known)
        fresh = await index_changes.add_values(store, values)
        _report(fresh, terminal)
        for doubt in doubts_about(fresh, known):
            terminal.say(doubt, "yellow")
        await store.note(state.Name.INDEX_FAULT, None)
    return True


def _report(fresh: Sequence[IndexValue], terminal: Terminal) -> None:
    terminal.say(
        ngettext("{n} new or revised index value", "{n} new or revised index values", len(fresh))
    )
    for value in sorted(fresh, key=lambda value: (value.period, value.series))[-MOST_LISTED:]:
        terminal.say(join([value.series, dated(value)], " "), indent=2)
