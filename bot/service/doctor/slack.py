"""Check that Slack can be reached, and lets the bot do its work."""

from collections.abc import AsyncIterator

from bot.replies import troubles
from bot.service.doctor.finding import COPY_TOKEN, Finding, failed_step
from bot.service.doctor.trial import try_out
from bot.settings import Settings
from bot.slack import binding
from bot.slack.manifest import EDITORS_SCOPE, MENTIONS_SCOPE, MESSAGE_EVENTS, SCOPES
from bot.slack.workspace import Workspace
from calculators.text import _, join
from reminders import clock
from reminders.delivery import DeliveryError, Unauthorized
from reminders.storage import Store

MOST_SECONDS_OFF = 300
"""If the clock is further off than this, signed requests are refused as replays."""


async def check_slack(
    workspace: Workspace, store: Store | None, channels: set[str], *, trial: bool
) -> AsyncIterator[Finding]:
    api = workspace.api
    try:
        identity = await workspace.directory.identity()
        granted = await api.scopes()
        slacks_time = await api.time()
        if store:
            await binding.check(store, api, identity)
    except binding.OtherWorkspace as error:
        yield Finding(error.reason, binding.REMEDY)
        return
    except Unauthorized as error:
        yield Finding(troubles.token_not_accepted(error.code), COPY_TOKEN)
        return
    except DeliveryError as error:
        yield failed_step(_("Reaching Slack"), error)
        return
    yield Finding(_("The bot token belongs to {team}.", team=identity.name))
    if granted is not None:
        yield _check_scopes(granted, workspace.settings)
    if slacks_time and abs(off := clock.now() - slacks_time) > MOST_SECONDS_OFF:
        what = _("This machine's clock is {n:num} minutes off Slack's.", n=int(abs(off)) // 60)
        yield Finding(what, _("See that the clock is kept right."), is_advice=True)
    async for finding in _check_permissions(workspace, channels):
        yield finding
    if trial:
        async for finding in try_out(workspace):
            yield finding


async def _check_permissions(workspace: Workspace, channels: set[str]) -> AsyncIterator[Finding]:
    settings = workspace.settings
    yield await _check_connection(workspace)
    for name in sorted(channels):
        yield await _check_channel(workspace, name)
    if settings.editors:
        try:
            members = await workspace.directory.members(settings.editors)
            yield Finding(_("Editors: {n}.", n=len(members)))
        except DeliveryError as error:
            yield Finding(
                _("The editors' group cannot be read ({cause}).", cause=error.code),
                _("Set FRISTBOT_EDITORS to a user group's id (S…)."),
            )


def _check_scopes(granted: list[str], settings: Settings) -> Finding:
    """Check the scopes. Slack tells no bot its events, so the mentions scope stands for them."""
    needed = [*SCOPES, *([EDITORS_SCOPE] if settings.editors else [])]
    remedy = _(
        "Paste the output of `fristbot manifest` into the app's manifest, and reinstall the app."
    )
    if any(scope not in granted for scope in needed):
        lacking = join(scope for scope in (*needed, MENTIONS_SCOPE) if scope not in granted)
        return Finding(_("Scopes are missing: {scopes}.", scopes=lacking), remedy)
    if MENTIONS_SCOPE not in granted:
        what = _(
            "Commands work. For messages and mentions, add the scope {scope} and the bot events "
            "{events}.",
            scope=MENTIONS_SCOPE,
            events=join(MESSAGE_EVENTS),
        )
        return Finding(what, remedy, is_advice=True)
    return Finding(_("All scopes are granted."))


async def _check_connection(workspace: Workspace) -> Finding:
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


async def _check_channel(workspace: Workspace, name: str) -> Finding:
    invite = _("Type `/invite @fristbot` in that channel, or choose another.")
    try:
        channel_id = await workspace.directory.channel_id(name)
        channel = await workspace.directory.channel(channel_id)
        off_limits = await workspace.is_off_limits(channel_id)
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
