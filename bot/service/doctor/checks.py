"""Run all of the doctor's checks in their order."""

from collections.abc import AsyncIterator
from contextlib import AsyncExitStack
from pathlib import Path

from bot.files.exporting.letterhead import Letterhead
from bot.replies.labels import some_of
from bot.service.doctor import disks, installation, slack
from bot.service.doctor.finding import COPY_TOKEN, Finding
from bot.settings import Settings
from bot.slack.workspace import Workspace
from calculators.answer import Refusal
from calculators.text import _, join
from reminders import register


async def run_checks(settings: Settings, *, trial: bool = False) -> AsyncIterator[Finding]:
    channels = {settings.channel} if settings.channel else set()
    store = None
    if not channels:
        yield Finding(_("There is no team channel."), _("Set FRISTBOT_CHANNEL to its id or name."))
    for finding in await disks.check_folders(settings):
        yield finding
    async with AsyncExitStack() as stack:
        try:
            store = await stack.enter_async_context(settings.open_store())
            contracts = await register.extract(store)
            for finding in (
                *await installation.check_installation(store, settings),
                *await disks.check_database(store),
                *_report_unreadable(await contracts.drop_unreadable()),
            ):
                yield finding
            channels |= {*store.team.channels.values()}
            channels |= {c.channel async for c in contracts if c.channel}
        except Refusal as refusal:
            both = _("Check FRISTBOT_DATABASE_URL and FRISTBOT_TERMS_DIR.")
            yield Finding(
                refusal.reason, both if settings.terms_dir else _("Check FRISTBOT_DATABASE_URL.")
            )
        if settings.letter_template:
            yield _letter_template(settings.letter_template)
        try:
            workspace = await stack.enter_async_context(Workspace.open(settings))
        except Refusal as refusal:
            yield Finding(refusal.reason, COPY_TOKEN)
            return
        async for finding in slack.check_slack(workspace, store, channels, trial=trial):
            yield finding


def _report_unreadable(refs: list[str]) -> list[Finding]:
    what = _("The stored data of {ref} cannot be read.", ref=some_of(refs[:20], len(refs)))
    remedy = _("Restore a backup, or erase each of them and add it again.")
    return [Finding(what, remedy)] if refs else []


def _letter_template(path: Path) -> Finding:
    remedy = _("Mend the file that FRISTBOT_LETTER_TEMPLATE names.")
    try:
        warnings = Letterhead.load(path).warnings
    except Refusal as refusal:
        return Finding(refusal.reason, remedy)
    if warnings:
        return Finding(join(warnings, " "), remedy, is_advice=True)
    return Finding(_("The letter template can be used."))
