"""What the database tells of the scheduler, deliveries, backups and index values."""

from collections.abc import Iterator

from bot.replies import troubles
from bot.service import daily_backups
from bot.service.doctor.finding import Finding
from bot.settings import Settings
from calculators.index.remarks import days_overdue
from calculators.text import Text, _, join, ngettext
from reminders import clock, register, storage
from reminders.health import LATE_SECONDS, Alert, Health, check_health
from reminders.storage import Store

INDEX_GRACE_DAYS = 14


async def check_installation(store: Store, settings: Settings) -> list[Finding]:
    found = await check_health(store)
    held = ngettext(
        "The database answers and holds {n} contract.",
        "The database answers and holds {n} contracts.",
        await register.count(store),
    )
    return [
        Finding(held),
        *_address(settings),
        *_scheduler(found, settings),
        *_replicas(found),
        *_deliveries(found),
        _backups(found, settings),
        *_safety_copies(settings),
        *_index(store, found),
    ]


def _address(settings: Settings) -> Iterator[Finding]:
    options = storage.address_options(settings.database)
    is_verified = options.get("sslmode") == "verify-full" or options.get("sslrootcert") == "system"
    if options.get("channel_binding") == "require" and not is_verified:
        yield Finding(
            _("The database driver has no channel binding, so nothing proves who the server is."),
            _("Add `sslrootcert=system` to the address, or `sslmode=verify-full` with your own."),
            is_advice=True,
        )


def _scheduler(found: Health, settings: Settings) -> Iterator[Finding]:
    is_stale = found.is_stale(settings.tick_seconds)
    if is_stale or found.last_pass is None:
        remedy = _(
            "Start `fristbot serve`, or read its log. With cron, set FRISTBOT_TICK_SECONDS to the "
            "time between runs."
        )
        yield Finding(troubles.no_passes(found), remedy, is_advice=not is_stale)
    elif not found.clock_fault or found.clock_fault.undone_on:
        yield Finding(_("The scheduler is running."))
    if found.clock_fault:
        remedy = _("See that the clock is kept right. The next pass then undoes what that one did.")
        if undone := bool(found.clock_fault.undone_on):
            remedy = _("See that the clock is kept right.")
        yield Finding(_alert_text(Alert.CLOCK, found), remedy, is_advice=undone)
    if found.runs_too_early:
        yield Finding(*troubles.too_early(settings.remind_at), is_advice=True)


def _replicas(found: Health) -> Iterator[Finding]:
    remedy = _("Give all processes the same FRISTBOT_TERMS_DIR and version, and restart them.")
    if found.version_mismatch and found.version_mismatch.goes_on:
        yield Finding(_alert_text(Alert.VERSION_MISMATCH, found), remedy)
    elif found.version_mismatch:
        what = _(
            "In the last two days, processes with different terms or versions have run in turn."
        )
        yield Finding(what, remedy, is_advice=True)
    if found.has_other_terms:
        what = _("The terms here differ from those that the reminders are planned with.")
        yield Finding(what, remedy, is_advice=True)


def _deliveries(found: Health) -> Iterator[Finding]:
    if found.token_fault:
        yield Finding(
            troubles.token_refused(found),
            _("Once the token is found right below, restart the bot."),
        )
    if found.waiting_errors or found.longest_wait > LATE_SECONDS:
        yield Finding(
            troubles.waiting(found), _("They go out by themselves once the cause is gone.")
        )
    for name, cause in found.dead_recipients.items():
        yield Finding(
            _(
                "{who} could not be reached in the last week ({cause}); a channel got the "
                "reminders.",
                who=name,
                cause=cause,
            ),
            _("Use `/contract handover …` for a person who has left, or mend the channel."),
        )
    if found.faulty:
        yield Finding(
            _alert_text(Alert.FAULTY, found),
            _("`/contract REF` names the cause. Has a file gone from FRISTBOT_TERMS_DIR?"),
        )


def _backups(found: Health, settings: Settings) -> Finding:
    if found.backup_fault:
        remedy = _("See that FRISTBOT_BACKUP_DIR can be written and has room.")
        return Finding(_alert_text(Alert.BACKUP, found), remedy)
    if settings.backup_dir is None:
        remedy = _("Set FRISTBOT_BACKUP_DIR, unless the database is backed up in another way.")
        return Finding(_("No daily backups are kept."), remedy, is_advice=True)
    if kept := daily_backups.backups_in(settings.backup_dir):
        return Finding(_("The latest backup is {file}.", file=str(kept[-1])))
    return Finding(_("The first backup is made when the bot starts."))


def _safety_copies(settings: Settings) -> Iterator[Finding]:
    for file in storage.safety_copies(settings.database, settings.places_for_copies):
        yield Finding(
            _("A copy from before a migration or restore is kept: {file}", file=str(file))
        )


def _index(store: Store, found: Health) -> Iterator[Finding]:
    remedy = _("Run `fristbot index update`, or `fristbot index import FILE`.")
    if found.index_fault:
        yield Finding(_("The last index update failed: {cause}", cause=found.index_fault), remedy)
    overdue = days_overdue(store.index, clock.today())
    if overdue > INDEX_GRACE_DAYS:
        yield Finding(
            _("The index values are stale: the next was expected {days} days ago.", days=overdue),
            remedy,
        )
    else:
        yield Finding(_("The index values are current."))


def _alert_text(alert: Alert, found: Health) -> Text:
    return join(troubles.of_alert(alert, found), " ")
