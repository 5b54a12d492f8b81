"""``workspace``."""

from bot.cli.runner import command
from bot.replies import troubles
from bot.replies.terminal import Terminal
from bot.settings import Settings
from bot.slack import binding
from bot.slack.workspace import Workspace
from calculators.answer import Refusal
from calculators.text import _
from reminders.delivery.sender import DeliveryError


@command
async def show(settings: Settings, terminal: Terminal) -> bool:
    async with settings.open_store(create=False) as store:
        bound = await binding.bound(store)
    terminal.say(
        _("This database belongs to the workspace {name}.", name=bound.title)
        if bound
        else _("This database will belong to the workspace that it is first started with.")
    )
    return True


@command
async def move(settings: Settings, terminal: Terminal) -> bool:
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
    return True
