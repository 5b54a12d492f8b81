"""Show a private answer to everyone in the conversation where it was asked for."""

from bot.operations.base.request import Request
from bot.replies.mentions import mention
from bot.replies.reply import Button, Call, Reply, Then
from bot.slack.responding.responder import Responder
from bot.slack.views.origin import Origin
from bot.slack.web_api.client import Json
from calculators.answer import Answer, Refusal
from calculators.text import _
from reminders.delivery import DeliveryError


async def check_audience(
    responder: Responder, command: Call | str, origin: Origin, then: Then
) -> Reply | None:
    """Refuse to share if outsiders may read along, or return a question if only the user knows."""
    try:
        if origin.live_url and origin.channel:
            if not await responder.workspace.is_off_limits(origin.channel):
                return None
            reason = _("I do not post into channels that are shared with other organisations.")
        else:
            reason = _("That answer is too old to be shared. Ask again.")
    except DeliveryError:
        if origin.is_direct:
            names_no_customer = isinstance(command, Call) and not command.ref
            return (
                None
                if names_no_customer or then is Then.SHARE_ANYWAY
                else _ask_about_audience(command)
            )
        reason = _(
            "I cannot see whether outsiders read along here. Invite me to the channel, or copy "
            "the text."
        )
    raise Refusal(reason)


async def share(responder: Responder, reply: Reply, request: Request, origin: Origin) -> None:
    async def send(message: Json, _is_last: bool) -> None:
        options = {"response_type": "in_channel", "replace_original": False}
        await responder.workspace.api.respond(origin.response_url or "", message | options)

    await responder.store.record_request(request.actor)  # This refuses a second click.
    reply.buttons = []
    reply.entries = [entry._replace(buttons=()) for entry in reply.entries]
    reply.understood = [*reply.understood, _("shared by {who}", who=mention(request.actor.name))]
    await responder.workspace.messenger.deliver(reply, request.language, send)


def _ask_about_audience(command: Call | str) -> Reply:
    answer = Answer(_("This names a customer, and I cannot see who is in this conversation."))
    sure = Button(_("Only colleagues: share it"), command, Then.SHARE_ANYWAY)
    return Reply(answer, buttons=[sure], refused=True, asks_back=True)
