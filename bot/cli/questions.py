"""Answer questions in the terminal, for ``ask`` and ``deadlines``."""

import json
import sys
from pathlib import Path
from typing import Annotated

import typer

from bot.cli.output_folder import OutputFolder
from bot.cli.runner import as_of, command, operator
from bot.commands.dispatch import dispatch
from bot.operations.base.request import Request
from bot.replies import entries
from bot.replies.as_json import reminder_as_json, reply_as_json
from bot.replies.reply import Reply
from bot.replies.terminal import Terminal
from bot.settings import Settings
from calculators.answer import Refusal
from calculators.base.periods import DAY
from calculators.text import Text, _, join
from calculators.vocabulary import MOST_DAYS_AHEAD
from reminders import planning
from reminders.planning import Window

AsJson = Annotated[bool, typer.Option("--json", help="Print JSON.")]
Today = Annotated[
    str | None, typer.Option(metavar="DATE", help="Answer as of this day, and date changes on it.")
]


@command
async def ask(
    settings: Settings,
    terminal: Terminal,
    text: Annotated[
        list[str], typer.Argument(help="A slash command, or - for one a line on standard input.")
    ],
    as_json: AsJson = False,
    today: Today = None,
    out: Annotated[
        Path | None, typer.Option(metavar="FOLDER", help="Save the files of an answer there.")
    ] = None,
) -> bool:
    """Answer a slash command."""
    day = as_of(today)
    all_answered = True
    actor = operator()._replace(day=day if today else None)
    folder = OutputFolder.create(out) if out else None
    async with settings.open_store() as store:
        request = Request(
            store, actor, settings.language, today=day, letter_template=settings.letter_template
        )
        for question in sys.stdin if text == ["-"] else [" ".join(text)]:
            reply = await dispatch(question, request)
            unsaved = save_files(reply, folder)
            all_answered &= not (reply.refused or unsaved)
            if as_json:
                print(json.dumps(reply_as_json(reply, settings.language)), flush=True)
            if reply.refused or not as_json:
                (terminal.errors if reply.refused else terminal).show(reply)
            for cause in unsaved:
                terminal.errors.say(cause, "red")
    return all_answered


def save_files(reply: Reply, folder: OutputFolder | None) -> list[Text]:
    """Save the reply's files, and return the cause for each file that fails.

    After a failure, the last text says which change is stored all the same, if there is one.
    """
    if folder is None:
        if names := [file.name for file in reply.files]:
            reply.answer.note(
                _("Not saved, for want of `--out FOLDER`: {names}", names=join(names))
            )
        return []
    saved = []
    unsaved = []
    for file in reply.files:
        try:
            saved.append(folder.save(file))
        except Refusal as refusal:
            unsaved.append(refusal.reason)
    reply.files = saved
    if saved:
        names = [file.name for file in saved]
        reply.answer.note(
            _("Saved in {folder}: {names}", folder=str(folder.path), names=join(names))
        )
    if unsaved and reply.stored:
        unsaved.append(_("The change itself is stored: {change}", change=reply.stored))
    reply.answer.note(*unsaved)
    return unsaved


@command
async def deadlines(
    settings: Settings,
    terminal: Terminal,
    as_json: AsJson = False,
    days: Annotated[
        int, typer.Option(min=0, max=MOST_DAYS_AHEAD, help="How far to look ahead.")
    ] = 90,
    today: Today = None,
    overdue: Annotated[
        bool, typer.Option("--overdue", help="List what has passed and still needs someone.")
    ] = False,
) -> bool:
    """List the open deadlines from today on."""
    day = as_of(today)
    window = Window(day, day + days * DAY, overdue=overdue)
    async with settings.open_store() as store:
        found, faulty = await planning.derive_deadlines(store, window)
    if as_json:
        print(json.dumps([reminder_as_json(each, settings.language) for each in found], indent=1))
    else:
        for contract, deadline, _rerouted in found:
            terminal.say(entries.one_line(contract, deadline, day))
        if not found:
            terminal.say(_("Nothing is overdue.") if overdue else _("No deadline is open."))
    if faulty:
        reason = _(
            "Contracts whose deadlines cannot be worked out: {n} ({refs}).",
            n=len(faulty),
            refs=join(faulty),
        )
        terminal.errors.say(reason, "red")
    return not faulty
