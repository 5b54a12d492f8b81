"""Issue and revoke the secret address of a calendar feed."""

from functools import partial
from typing import Annotated

from bot.operations.base.change_set import ChangeSet, Stored
from bot.operations.base.operation import Access, Asked, operation
from bot.operations.base.request import Request
from bot.replies.reply import PREVIEW, Button, Call, Reply
from calculators import vocabulary as v
from calculators.answer import Answer, Refusal
from calculators.arguments import Arg, Inputs
from calculators.text import _, code
from reminders import register


class FeedInputs(Inputs):
    team: Annotated[v.Flag, Arg(_("The whole team's deadlines"), "alle", "all")] = False
    revoke: Annotated[v.Flag, Arg(_("Revoke"), "off", "aus")] = False


@operation(
    "deadlines",
    "feed",
    "abo",
    title=_("Get or revoke a secret calendar address"),
    example="team=yes",
    access=Access.LEAVES_A_TRACE,
)
async def feed(asked: Asked, inputs: FeedInputs) -> ChangeSet:
    request = asked.request
    if request.me is None or request.public_url is None:
        raise Refusal(_("A feed is for a Slack user, and needs the setting FRISTBOT_PUBLIC_URL."))
    if inputs.revoke:
        return ChangeSet(partial(_revoke, request, request.me, asked.call.words.get(PREVIEW, "")))
    wanted = register.Feed(request.me, inputs.team)
    return ChangeSet(partial(_issue, request, wanted, request.public_url))


async def _revoke(request: Request, person: str, fingerprint: str) -> Stored:
    if await register.revoke_feed(request.store, person, request.actor, fingerprint):
        headline = _("Your calendar address is revoked")
    elif fingerprint:
        headline = _("That address is revoked or replaced already. Nothing else is changed.")
    else:
        headline = _("You have no calendar address")
    return Stored(Reply(Answer(headline)))


async def _issue(request: Request, wanted: register.Feed, public_url: str) -> Stored:
    secret = await register.issue_feed(request.store, wanted, request.actor)
    address = f"{public_url.rstrip('/')}/calendar/{secret}.ics"
    answer = Answer(
        _("Subscribe to this address in Outlook or any other calendar"), {"address": address}
    )
    answer.note(
        _(
            "Whoever has the address sees the deadlines. It is shown only now, and replaces your "
            "earlier one."
        )
    )
    call = Call("deadlines", "feed").with_words(
        revoke="yes", preview=register.feed_fingerprint(secret)
    )
    revoke = Button(_("Revoke"), call, style="danger")
    return Stored(Reply(answer, lines=[code(address)], buttons=[revoke]))
