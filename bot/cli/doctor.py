"""Print the findings of ``doctor``."""

from typing import Annotated

import typer

from bot.cli.runner import command
from bot.replies.terminal import Terminal
from bot.settings import Settings
from calculators.answer import Refusal
from calculators.text import neutral, ngettext


@command
async def doctor(
    settings: Settings,
    terminal: Terminal,
    trial: Annotated[
        bool,
        typer.Option(
            "--try",
            help="Also have Slack check every kind of message, and post and remove a test message "
            "and a file in the team channel.",
        ),
    ] = False,
) -> bool:
    """Check the tokens, scopes, channels, database, scheduler and index values."""
    from bot.service.doctor.checks import run_checks  # It loads Slack's libraries.

    faults = 0
    async for what, remedy, is_advice in run_checks(settings, trial=trial):
        mark, colour = ("!", "yellow") if is_advice else ("✗", "red") if remedy else ("✓", "green")
        terminal.say(neutral("{mark} {what}", mark=mark, what=what), colour)
        if remedy:
            faults += not is_advice
            terminal.say(remedy, indent=2)
    if faults:
        raise Refusal(ngettext("One thing needs mending.", "{n} things need mending.", faults))
    return True
