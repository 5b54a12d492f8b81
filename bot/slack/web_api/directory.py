"""Look up the workspace's people and channels, and remember the answers for a few minutes."""

from collections.abc import AsyncIterator, Awaitable, Callable
from time import monotonic
from typing import Any, NamedTuple, TypeVar, cast

from bot.replies.mentions import is_channel_id, is_user_id
from bot.slack.web_api.client import Json, SlackApi
from bot.values.people import Colleague
from calculators.base.formats import LANGUAGES, Language
from reminders.delivery import DeliveryError, RecipientGone

T = TypeVar("T")
REMEMBER_SECONDS = 300


class Identity(NamedTuple):
    """An identity says which workspace and which bot a token belongs to."""

    team: str
    """An app installed for a whole organisation has the organisation as its team."""
    enterprise: str | None
    name: str
    user: str | None
    bot: str | None

    @property
    def is_organisation(self) -> bool:
        return self.team == self.enterprise

    def accepts_requests_from(self, team: str | None, enterprise: str | None) -> bool:
        """Tell whether a request from this workspace and organisation may be a member's.

        Within an organisation, ``team`` says only where something was typed, and not by whom.
        """
        return team == self.team or (
            bool(self.enterprise) and enterprise in (None, self.enterprise)
        )

    def has_member(self, user: Json) -> bool:
        profile = user.get("enterprise_user") or {}
        home = user.get("team_id", self.team)
        if self.is_organisation:
            return self.team in (home, profile.get("enterprise_id"))
        return self.team in profile.get("teams", [home])


class Person(NamedTuple):
    id: str
    email: str | None
    language: Language | None
    barred: str | None
    """A person is barred from customer data if they have left, or are a guest or external."""


Admit = Callable[[Identity], Awaitable[None]]
"""An admission check raises if the token does not belong to this database's workspace."""


class Directory:
    def __init__(self, api: SlackApi, admit: Admit | None = None) -> None:
        self._api = api
        self._admit = admit
        self._identity: Identity | None = None
        self._remembered: dict[tuple[object, str], tuple[float, object]] = {}

    async def identity(self) -> Identity:
        if self._identity is None:
            me: Any = await self._api.call("auth.test")
            team = me["enterprise_id"] if me["is_enterprise_install"] else me["team_id"]
            found = Identity(
                team, me["enterprise_id"], me["team"] or team, me["user_id"], me["bot_id"]
            )
            if self._admit:
                await self._admit(found)
            self._identity = found
        return self._identity

    async def person(self, name: str) -> Person:
        """Look up a person by their id or e-mail address."""
        return await self._remember(self._fetch_person, name)

    async def names_of(self, name: str) -> tuple[str, ...]:
        try:
            person = await self.person(name)
        except RecipientGone:
            return (name,)
        return tuple(dict.fromkeys(filter(None, (name, person.id, person.email))))

    async def colleagues(self) -> list[Colleague]:
        """Return the people who can own a contract."""
        return await self._remember(self._fetch_colleagues, "")

    async def channel_name(self, channel: str) -> str | None:
        try:
            return (await self.channel(channel)).get("name")
        except DeliveryError:
            return None

    async def direct_message(self, user: str) -> str:
        return await self._remember(self._open_direct_message, user)

    async def channel_id(self, name: str) -> str:
        await self.identity()  # Nothing is posted to another workspace.
        return name if is_channel_id(name) else await self._remember(self._find_channel, name)

    async def channel(self, channel: str) -> Json:
        """Fetch a channel afresh, as it may be shared with another organisation at any moment."""
        return (await self._api.call("conversations.info", channel=channel))["channel"] or {}

    async def is_shared(self, channel: str) -> bool:
        found = await self.channel(channel)
        return bool(found.get("is_ext_shared") or found.get("is_pending_ext_shared"))

    async def members(self, group: str) -> frozenset[str]:
        return await self._remember(self._fetch_members, group)

    async def pages(self, method: str, key: str, **arguments: Any) -> AsyncIterator[list[Json]]:
        cursor = None
        while True:
            page: Any = await self._api.call(method, cursor=cursor, limit=200, **arguments)
            yield page[key] or []
            if not (cursor := (page["response_metadata"] or {}).get("next_cursor")):
                return

    async def _list_everywhere(
        self, method: str, key: str, **arguments: Any
    ) -> AsyncIterator[Json]:
        """Yield a list's items from every workspace, which an organisation's token has to name."""
        teams: list[str | None] = [None]
        if (await self.identity()).is_organisation:
            teams = [t["id"] async for page in self.pages("auth.teams.list", "teams") for t in page]
        for team in teams:
            async for page in self.pages(method, key, team_id=team, **arguments):
                for each in page:
                    yield each

    async def _remember(self, fetch: Callable[[str], Awaitable[T]], name: str) -> T:
        until, value = self._remembered.get((fetch, name), (0.0, None))
        if monotonic() >= until:
            await self.identity()  # Another workspace is not even asked.
            value = await fetch(name)
            self._remembered[fetch, name] = (monotonic() + REMEMBER_SECONDS, value)
        return cast("T", value)

    async def _fetch_person(self, name: str) -> Person:
        if not is_user_id(name):
            found: Any = await self._api.call("users.lookupByEmail", email=name)
            return await self.person(found["user"]["id"])
        found = await self._api.call("users.info", user=name, include_locale="true")
        return _as_person(name, found["user"] or {}, await self.identity())

    async def _fetch_colleagues(self, _name: str) -> list[Colleague]:
        identity = await self.identity()
        found = {}
        async for user in self._list_everywhere("users.list", "members"):
            person = _as_person(user["id"], user, identity)
            profile = user.get("profile") or {}
            names = (profile.get("real_name"), user.get("real_name"), profile.get("display_name"))
            if not (person.barred or user.get("is_bot")):
                spellings = dict.fromkeys(filter(None, (*names, user.get("name"))))
                found[person.id] = Colleague(person.id, list(spellings), person.email)
        return list(found.values())

    async def _open_direct_message(self, user: str) -> str:
        opened: Any = await self._api.call("conversations.open", users=user)
        return str(opened["channel"]["id"])

    async def _find_channel(self, name: str) -> str:
        """Find a channel's id among the bot's own channels.

        The bot can post to no other channel, and a workspace may have very many.
        """
        kinds = "public_channel,private_channel"
        async for channel in self._list_everywhere("users.conversations", "channels", types=kinds):
            if channel.get("name") == name.removeprefix("#"):
                return str(channel["id"])
        raise RecipientGone("channel_not_found")

    async def _fetch_members(self, group: str) -> frozenset[str]:
        found = await self._api.call("usergroups.users.list", usergroup=group)
        return frozenset(found["users"] or ())


def _as_person(id_: str, user: Json, identity: Identity) -> Person:
    barred = None
    if user.get("deleted"):
        barred = "user_disabled"
    elif user.get("is_stranger") or not identity.has_member(user):
        barred = "user_is_external"
    elif user.get("is_restricted") or user.get("is_ultra_restricted"):
        barred = "user_is_guest"
    locale = user.get("locale") or ""
    language = next((code for code in LANGUAGES if locale.startswith(code)), None)
    email = (user.get("profile") or {}).get("email")
    return Person(id_, email.lower() if email else None, language, barred)
