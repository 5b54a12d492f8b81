"""A database belongs to one workspace, so that another's token gets to see no customer."""

import json
from typing import NamedTuple

from bot.slack.web_api.client import SlackApi
from bot.slack.web_api.directory import Identity
from calculators.text import Text, _
from reminders import delivery
from reminders.delivery import RecipientGone, Rejected, Unauthorized
from reminders.storage import Store

MOST_CHANNELS = 10
CHANNEL_PREFIXES = ("C", "G")
WAY_ON = _("Set the right SLACK_BOT_TOKEN. To move for good, run `fristbot workspace --move`.")


class Bound(NamedTuple):
    team: str
    enterprise: str | None
    name: str

    @property
    def title(self) -> str:
        return f"{self.name} ({self.team})"

    def admits(self, token: Identity) -> bool:
        """Also the whole organisation that it is part of."""
        return token.team in (self.team, self.enterprise)


class OtherWorkspace(Unauthorized):
    def __init__(self, token: Identity, bound: Bound | None) -> None:
        super().__init__("other_workspace")
        self.reason: Text = _(
            "SLACK_BOT_TOKEN is of the workspace {theirs}, but this database belongs to {ours}.",
            theirs=_of(token).title,
            ours=bound.title if bound else _("one whose channels it cannot see"),
        )


async def bound(store: Store) -> Bound | None:
    found = await delivery.bound_account(store)
    return Bound(*json.loads(found)) if found else None


async def check(store: Store, api: SlackApi, token: Identity) -> Bound | None:
    """A database from before there were bindings is known by the channels that it posted to."""
    found = await bound(store)
    if not (found.admits(token) if found else await _sees_our_channels(store, api)):
        raise OtherWorkspace(token, found)
    return found


async def admit(store: Store, api: SlackApi, token: Identity) -> None:
    """The first token binds it."""
    found = await check(store, api, token)
    if found is None:
        await delivery.bind_account(store, json.dumps(_of(token)))
        await check(store, api, token)  # Another replica may have been faster.
    elif found.team == token.team and found != _of(token):  # Renamed, or in an organisation now.
        await delivery.bind_account(store, json.dumps(_of(token)), replace=True)


async def move(store: Store, token: Identity) -> Bound:
    await delivery.move_to_account(store, json.dumps(_of(token)))
    return _of(token)


async def _sees_our_channels(store: Store, api: SlackApi) -> bool:
    channels = await delivery.recent_conversations(store, CHANNEL_PREFIXES, MOST_CHANNELS)
    for channel in channels:
        try:
            await api.call("conversations.info", channel=channel)
        except RecipientGone:
            continue
        except Rejected:
            pass  # That proves nothing against it.
        return True
    return not channels


def _of(token: Identity) -> Bound:
    return Bound(token.team, token.enterprise, token.name)
