"""Bind a database to one workspace, so that another workspace's token sees no customer."""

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
REMEDY = _("Set the right SLACK_BOT_TOKEN. To move for good, run `fristbot workspace --move`.")


class BoundWorkspace(NamedTuple):
    team: str
    enterprise: str | None
    name: str

    @property
    def title(self) -> str:
        return f"{self.name} ({self.team})"

    def admits(self, token: Identity) -> bool:
        """Tell whether the token is for this workspace, or for its whole organisation."""
        return token.team in (self.team, self.enterprise)


class OtherWorkspace(Unauthorized):
    def __init__(self, token: Identity, bound: BoundWorkspace | None) -> None:
        super().__init__("other_workspace")
        self.reason: Text = _(
            "SLACK_BOT_TOKEN is of the workspace {theirs}, but this database belongs to {ours}.",
            theirs=_workspace_of(token).title,
            ours=bound.title if bound else _("one whose channels it cannot see"),
        )


async def bound_workspace(store: Store) -> BoundWorkspace | None:
    found = await delivery.bound_account(store)
    return BoundWorkspace(*json.loads(found)) if found else None


async def check(store: Store, api: SlackApi, token: Identity) -> BoundWorkspace | None:
    """Return the database's workspace, if it is bound, and refuse a token of any other.

    A database that is not bound yet is recognised by the channels that it has posted to.
    """
    found = await bound_workspace(store)
    if not (found.admits(token) if found else await _sees_our_channels(store, api)):
        raise OtherWorkspace(token, found)
    return found


async def admit(store: Store, api: SlackApi, token: Identity) -> None:
    """Check the token, and bind a database that is not bound yet to the token's workspace."""
    found = await check(store, api, token)
    if found is None:
        await delivery.bind_account(store, json.dumps(_workspace_of(token)))
        await check(store, api, token)  # Another replica may have been faster.
    elif found.team == token.team and found != _workspace_of(token):
        # The workspace has been renamed, or has joined an organisation.
        await delivery.bind_account(store, json.dumps(_workspace_of(token)), replace=True)


async def move(store: Store, token: Identity) -> BoundWorkspace:
    """Bind the database to the token's workspace, wherever it belonged before."""
    await delivery.move_to_account(store, json.dumps(_workspace_of(token)))
    return _workspace_of(token)


async def _sees_our_channels(store: Store, api: SlackApi) -> bool:
    """Tell whether the token sees a channel that was posted to lately, or there is none to see."""
    channels = await delivery.recent_conversations(store, CHANNEL_PREFIXES, MOST_CHANNELS)
    for channel in channels:
        try:
            await api.call("conversations.info", channel=channel)
        except RecipientGone:
            continue
        except Rejected:
            pass  # Any other refusal proves nothing against the token.
        return True
    return not channels


def _workspace_of(token: Identity) -> BoundWorkspace:
    return BoundWorkspace(token.team, token.enterprise, token.name)
