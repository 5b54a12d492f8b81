"""Show, fetch and import index values, for the ``index`` commands."""

from pathlib import Path

from bot.cli.runner import command, operator, read_file
from bot.files.importing.sheets.limits import COMMAND_LINE
from bot.operations.base.request import Request
from bot.operations.base.running import perform
from bot.operations.index import IndexFile, import_values, new_values, overview
from bot.replies.reply import Call, Reply
from bot.replies.terminal import Terminal
from bot.settings import Settings
from calculators.answer import Refusal
from calculators.text import _
from reminders.health import check_health


@command
async def show(settings: Settings, terminal: Terminal) -> bool:
    """Show the latest values."""
    async with settings.open_store() as store:
        answer = overview(store.index)
        if fault := (await check_health(store)).index_fault:
            answer.note(_("The last index update failed: {cause}", cause=fault))
    terminal.show(Reply(answer))
    return True


@command
async def update(settings: Settings, terminal: Terminal) -> bool:
    """Fetch Statistics Austria's open data."""
    from bot.service import index_updates  # It brings the HTTP client.

    if not settings.index_url:
        raise Refusal(_("Updates are turned off: FRISTBOT_INDEX_URL is empty."))
    async with settings.open_store() as store:
        result = await index_updates.update(store, settings.index_url)
    terminal.show(new_values(result.fresh))
    for fault in result.faults:
        terminal.errors.say(fault, "red")
    return not result.faults


@command
async def import_file(settings: Settings, terminal: Terminal, file: Path) -> bool:
    """Take values from the official file, or from one with the columns series, period, value."""
    beside = file.with_name(f"{file.stem}_C-VPIZR-0.csv")
    content = read_file(file, COMMAND_LINE.size)
    labels = read_file(beside, COMMAND_LINE.size) if beside.exists() else None
    async with settings.open_store() as store:
        request = Request(store, operator(), settings.language)
        attachment = IndexFile(file.name, content, labels)
        reply = await perform(import_values, Call("fristbot", "index"), request, None, attachment)
    terminal.show(reply)
    return True
