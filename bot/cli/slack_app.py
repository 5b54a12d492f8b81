"""Set up the Slack app, with ``manifest`` and ``workspace``."""

import json
from typing import Annotated

import typer

from bot.cli.runner import command
from bot.replies import troubles
from bot.replies.terminal import Terminal
from bot.settings import Settings
from calculators.answer import Refusal
from calculators.text import _
from reminders.delivery import DeliveryError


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


@command
async def workspace(
    settings: Settings,
    terminal: Terminal,
    move: Annotated[
        bool, typer.Option("--move", help="Bind it to the workspace of SLACK_BOT_TOKEN.")
    ] = False,
) -> bool:
    """Show which Slack workspace the database belongs to."""
    await (_move if move else _show)(settings, terminal)
    return True


async def _show(settings: Settings, terminal: Terminal) -> None:
    from bot.slack import binding  # It loads Slack's libraries.

    async with settings.open_store(create=False) as store:
        bound = await binding.bound_workspace(store)
    terminal.say(
        _("This database belongs to the workspace {name}.", name=bound.title)
        if bound
        else _("This database will belong to the workspace that it is first started with.")
    )


async def _move(settings: Settings, terminal: Terminal) -> None:
    from bot.slack import binding  # These load Slack's libraries.
    from bot.slack.workspace import Workspace

    async with Workspace.open(settings) as workspace, settings.open_store(create=False) as store:
        try:
            token = await workspace.directory.identity()
        except DeliveryError as error:
            raise Refusal(troubles.token_not_accepted(error.code)) from None
        bound = await binding.move(store, token)
    terminal.say(_("This database belongs to the workspace {name}.", name=bound.title))
    terminal.say(
        _(
            "Owners and channels that are stored by another workspace's ids cannot be reached, and "
            "the team channel gets their reminders. `/contract handover …` names new owners."
        )
    )
