"""``fristbot doctor``: what is wrong, and how to mend it."""

from collections.abc import AsyncIterator, Iterator
from pathlib import Path
from typing import NamedTuple

from bot.settings import Settings
from bot.slack.manifest import EDITORS_SCOPE, MENTIONS_SCOPE, MESSAGE_EVENTS, SCOPES
from bot.slack.workspace import Workspace
from calculators.answer import Refusal
from calculators.index.remarks import days_overdue
from calculators.text import Text, _, join, ngettext
from reminders import clock, register
from reminders.delivery.health import Health, health
from reminders.delivery.sender import DeliveryError, TokenDead
from reminders.storage.store import Store

INDEX_GRACE_DAYS = 14
STUCK_SECONDS = 15 * 60


class Finding(NamedTuple):
    what: Text
    mend: Text | None = None
    """Nothing, if all is well."""
    is_advice: bool = False
    """Without it the bot works, but offers less."""


async def examine(settings: Settings) -> AsyncIterator[Finding]:
    channels = {settings.channel} if settings.channel else set()
    if not channels:
        yield Finding(_("There is no team channel."), _("Set FRISTBOT_CHANNEL to its id or name."))
    try:
        async with settings.open_store() as store:
            total = await register.count(store)
            yield Finding(
                ngettext(
                    "The database answers and holds {n} contract.",
                    "The database answers and holds {n} contracts.",
                    total,
                )
            )
            found = await health(store)
            for finding in (*_deliveries(found), *_index(store, found)):
                yield finding
            channels |= {*store.team.channels.values()}
            channels |= {c.channel async for c in register.scan(store) if c.channel}
    except Refusal as refusal:
        yield Finding(refusal.reason, _("Check FRISTBOT_DATABASE_URL and FRISTBOT_TERMS_DIR."))
    if settings.letter_template:
        yield _letter_template(settings.letter_template)
    try:
        async with Workspace.open(settings) as workspace:
            async for finding in _slack(workspace, channels):
                yield finding
    except Refusal as refusal:
        yield Finding(refusal.reason, _COPY_TOKEN)


_COPY_TOKEN = _(
    "Copy the bot token (xoxb-…) from the app's “OAuth & Permissions” into SLACK_BOT_TOKEN, and "
    "restart."
)


def _letter_template(path: Path) -> Finding:
    from bot.files.exporting.letterhead import Letterhead

    try:
        Letterhead.load(path)
    except Refusal as refusal:
        return Finding(refusal.reason, _("Mend the file that FRISTBOT_LETTER_TEMPLATE names."))
    return Finding(_("The letter template can be used."))


def _deliveries(found: Health) -> Iterator[Finding]:
    if found.last_pass and clock.now() - found.last_pass > STUCK_SECONDS:
        minutes = int(clock.now() - found.last_pass) // 60
        yield Finding(
            _("The last pass was {minutes} minutes ago.", minutes=minutes),
            _("Start `fristbot serve`, or read its log."),
        )
    if found.token_fault:
        yield Finding(
            _(
                "Reminders are paused: Slack refused the token ({cause}). None is lost.",
                cause=found.token_fault,
            ),
            _COPY_TOKEN,
        )
    if found.waiting_errors or found.longest_wait > STUCK_SECONDS:
        yield Finding(
            _(
                "Messages waiting: {n} ({causes}).",
                n=found.waiting,
                causes=join(found.waiting_errors or [None]),
            ),
            _("They go out by themselves once the cause is gone."),
        )
    for name, cause in found.dead_recipients.items():
        yield Finding(
            _(
                "{who} could not be reached in the last week ({cause}); a channel got the "
                "reminders.",
                who=name,
                cause=cause,
            ),
            _("Use `/contract handover` for a person who has left, or mend the channel."),
        )
    if found.faulty:
        yield Finding(
            _(
                "Contracts whose deadlines cannot be worked out: {n} ({refs}).",
                n=found.faulty,
                refs=join(found.faulty_refs),
            ),
            _("`/contract REF` names the cause. Has a file gone from FRISTBOT_TERMS_DIR?"),
        )


def _index(store: Store, found: Health) -> Iterator[Finding]:
    mend = _("Run `fristbot index update`, or `fristbot index import FILE`.")
    if found.index_fault:
        yield Finding(_("The last index update failed: {cause}", cause=found.index_fault), mend)
    overdue = days_overdue(store.index, clock.today())
    if overdue > INDEX_GRACE_DAYS:
        yield Finding(
            _("The index values are stale: the next was expected {days} days ago.", days=overdue),
            mend,
        )
    else:
        yield Finding(_("The index values are current."))


async def _slack(workspace: Workspace, channels: set[str]) -> AsyncIterator[Finding]:
    settings = workspace.settings
    try:
        response = await workspace.api.call("auth.test")
    except DeliveryError as error:
        mend = (
            _COPY_TOKEN
            if isinstance(error, TokenDead)
            else _("Check the network and FRISTBOT_SLACK_API_URL.")
        )
        yield Finding(_("Slack did not accept SLACK_BOT_TOKEN ({cause}).", cause=error.code), mend)
        return
    yield Finding(
        _("The bot token belongs to {team}.", team=response["team"] or response["team_id"])
    )
    headers = {name.lower(): value for name, value in response.headers.items()}
    if (granted := headers.get("x-oauth-scopes")) is not None:
        yield _scopes(granted.replace(" ", "").split(","), settings)
    yield await _way_in(workspace)
    for name in sorted(channels):
        yield await _channel(workspace, name)
    if settings.editors:
        try:
            members = await workspace.directory.members(settings.editors)
            yield Finding(_("Editors: {n}.", n=len(members)))
        except DeliveryError as error:
            yield Finding(
                _("The editors' group cannot be read ({cause}).", cause=error.code),
                _("Set FRISTBOT_EDITORS to a user group's id (S…)."),
            )


def _scopes(granted: list[str], settings: Settings) -> Finding:
    """Slack tells no bot which events it gets, so the scope for mentions stands for them."""
    needed = [*SCOPES, *([EDITORS_SCOPE] if settings.editors else [])]
    mend = _(
        "Paste the output of `fristbot manifest` into the app's manifest, and reinstall the app."
    )
    if any(scope not in granted for scope in needed):
        lacking = join(scope for scope in (*needed, MENTIONS_SCOPE) if scope not in granted)
        return Finding(_("Scopes are missing: {scopes}.", scopes=lacking), mend)
    if MENTIONS_SCOPE not in granted:
        what = _(
            "Commands work. For messages and mentions, add the scope {scope} and the bot events "
            "{events}.",
            scope=MENTIONS_SCOPE,
            events=join(MESSAGE_EVENTS),
        )
        return Finding(what, mend, is_advice=True)
    return Finding(_("All scopes are granted."))


async def _way_in(workspace: Workspace) -> Finding:
    settings = workspace.settings
    if settings.app_token:
        try:
            await workspace.api.call(
                "apps.connections.open", token=settings.app_token.get_secret_value()
            )
        except DeliveryError as error:
            return Finding(
                _("Slack did not accept SLACK_APP_TOKEN ({cause}).", cause=error.code),
                _("Make an app-level token (xapp-…) with the scope connections:write."),
            )
        return Finding(_("The app token opens a socket."))
    if settings.signing_secret:
        return Finding(_("A signing secret is set. Only a request from Slack can prove it right."))
    return Finding(
        _("Slack has no way to reach the bot."),
        _("Set SLACK_APP_TOKEN for Socket Mode, or SLACK_SIGNING_SECRET for HTTP."),
    )


async def _channel(workspace: Workspace, name: str) -> Finding:
    invite = _("Type `/invite @fristbot` in that channel, or choose another.")
    try:
        channel_id = await workspace.directory.channel_id(name)
        channel, off_limits = (
            await workspace.directory.channel(channel_id),
            await workspace.is_off_limits(channel_id),
        )
    except DeliveryError as error:
        return Finding(
            _("The channel {name} cannot be seen ({cause}).", name=name, cause=error.code), invite
        )
    if channel.get("is_archived"):
        return Finding(
            _("The channel {name} is archived.", name=name), _("Unarchive it, or choose another.")
        )
    if channel.get("is_member") is False:
        return Finding(_("The bot is not in the channel {name}.", name=name), invite)
    if off_limits:
        return Finding(
            _("The channel {name} is shared with another organisation.", name=name),
            _("Choose another, or set FRISTBOT_ALLOW_SHARED_CHANNELS=yes."),
        )
    return Finding(_("The bot is in the channel {name}.", name=name))
