"""``manifest``."""

import json
from typing import Annotated

import typer

from bot.cli.runner import command
from bot.replies.terminal import Terminal
from bot.settings import Settings
from calculators.answer import Refusal
from calculators.text import _


@command
async def print_manifest(
    settings: Settings,
    _terminal: Terminal,
    url: Annotated[
        str | None, typer.Option(help="The bot's public address. Socket Mode, if left out.")
    ] = None,
    workflows: Annotated[
        bool, typer.Option("--workflows", help="Add steps for Workflow Builder (paid plans).")
    ] = False,
    single_command: Annotated[
        bool, typer.Option("--single-command", help="Only /fristbot, where other names are taken.")
    ] = False,
) -> bool:
    """Print the Slack app manifest."""
    from bot.slack.manifest import manifest  # It loads Slack's libraries.

    if url and not url.startswith("https://"):
        raise Refusal(_("Slack needs an address that starts with https://."))
    built = manifest(
        settings.rulebook(),
        settings.language,
        url,
        workflows=workflows,
        editors=bool(settings.editors),
        single_command=single_command,
    )
    print(json.dumps(built, indent=2, ensure_ascii=False))
    return True
