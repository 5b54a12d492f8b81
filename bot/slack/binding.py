"""A database belongs to one workspace, so that another's token gets to see no customer."""

import json
from typing import NamedTuple

from sqlalchemy import func, select

from bot.slack.web_api.client import SlackApi
from bot.slack.web_api.directory import Identity
from calculators.text import Text, _
from reminders.delivery.transport import RecipientGone, Rejected, Unauthorized
from reminders.storage import state
from reminders.storage.schema import posts
from reminders.storage.store import Store

MOST_CHANNELS = 10
WAY_ON = _("Set the right SLACK_BOT_TOKEN. To move for good, run `fristbot workspace --move`.")

_POSTED_TO = (
    select(posts.c.channel)
    .where(posts.c.channel.startswith("C") | posts.c.channel.startswith("G"))
    .group_by(posts.c.channel)
    .order_by(func.max(posts.c.at).desc())
    .limit(MOST_CHANNELS)
)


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
    found = (await store.refresh()).get(state.Name.WORKSPACE)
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
        async with store.database.write() as connection:
            await state.locked(connection, state.Name.WORKSPACE, json.dumps(_of(token)))
        await check(store, api, token)  # Another replica may have been faster.
    elif found.team == token.team and found != _of(token):  # Renamed, or in an organisation now.
        await store.note(state.Name.WORKSPACE, json.dumps(_of(token)))


async def move(store: Store, token: Identity) -> Bound:
    async with store.database.write() as connection:
        await state.put(connection, state.Name.WORKSPACE, json.dumps(_of(token)))
        for name in (state.Name.ADDRESSES, state.Name.TOKEN_FAULT, state.Name.PAUSED_UNTIL):
            await state.put(connection, name, None)
    return _of(token)


async def _sees_our_channels(store: Store, api: SlackApi) -> bool:
    async with store.database.read() as connection:
        channels = (await connection.scalars(_POSTED_TO)).all()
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
