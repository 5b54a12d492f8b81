"""Check what the database tells of the scheduler, deliveries, backups and index values."""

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
    health = await check_health(store)
    held = ngettext(
        "The database answers and holds {n} contract.",
        "The database answers and holds {n} contracts.",
        await register.count(store),
    )
    return [
        Finding(held),
        *_check_address(settings),
        *_check_scheduler(health, settings),
        *_check_replicas(health),
        *_check_deliveries(health),
        _check_backups(health, settings),
        *_list_safety_copies(settings),
        *_check_index(store, health),
    ]


def _check_address(settings: Settings) -> Iterator[Finding]:
    options = storage.address_options(settings.database)
    is_verified = options.get("sslmode") == "verify-full" or options.get("sslrootcert") == "system"
    if options.get("channel_binding") == "require" and not is_verified:
        yield Finding(
            _("The database driver has no channel binding, so nothing proves who the server is."),
            _("Add `sslrootcert=system` to the address, or `sslmode=verify-full` with your own."),
            is_advice=True,
        )


def _check_scheduler(health: Health, settings: Settings) -> Iterator[Finding]:
    is_stale = health.is_stale(settings.tick_seconds)
    if is_stale or health.last_pass is None:
        remedy = _(
            "Start `fristbot serve`, or read its log. With cron, set FRISTBOT_TICK_SECONDS to the "
            "time between runs."
        )
        yield Finding(troubles.no_passes(health), remedy, is_advice=not is_stale)
    elif not health.clock_fault or health.clock_fault.undone_on:
        yield Finding(_("The scheduler is running."))
    if health.clock_fault:
        remedy = _("See that the clock is kept right. The next pass then undoes what that one did.")
        if undone := bool(health.clock_fault.undone_on):
            remedy = _("See that the clock is kept right.")
        yield Finding(_alert_text(Alert.CLOCK, health), remedy, is_advice=undone)
    if health.runs_too_early:
        yield Finding(*troubles.too_early(settings.remind_at), is_advice=True)


def _check_replicas(health: Health) -> Iterator[Finding]:
    remedy = _("Give all processes the same FRISTBOT_TERMS_DIR and version, and restart them.")
    if health.version_mismatch and health.version_mismatch.goes_on:
        yield Finding(_alert_text(Alert.VERSION_MISMATCH, health), remedy)
    elif health.version_mismatch:
        what = _(
            "In the last two days, processes with different terms or versions have run in turn."
        )
        yield Finding(what, remedy, is_advice=True)
    if health.has_other_terms:
        what = _("The terms here differ from those that the reminders are planned with.")
        yield Finding(what, remedy, is_advice=True)


def _check_deliveries(health: Health) -> Iterator[Finding]:
    if health.token_fault:
        yield Finding(
            troubles.token_refused(health),
            _("Once the token is found right below, restart the bot."),
        )
    if health.waiting_errors or health.longest_wait > LATE_SECONDS:
        yield Finding(
            troubles.waiting(health), _("They go out by themselves once the cause is gone.")
        )
    for name, cause in health.dead_recipients.items():
        yield Finding(
            _(
                "{who} could not be reached in the last week ({cause}); a channel got the "
                "reminders.",
                who=name,
                cause=cause,
            ),
            _("Use `/contract handover …` for a person who has left, or mend the channel."),
        )
    if health.faulty:
        yield Finding(
            _alert_text(Alert.FAULTY, health),
            _("`/contract REF` names the cause. Has a file gone from FRISTBOT_TERMS_DIR?"),
        )


def _check_backups(health: Health, settings: Settings) -> Finding:
    if health.backup_fault:
        remedy = _("See that FRISTBOT_BACKUP_DIR can be written and has room.")
        return Finding(_alert_text(Alert.BACKUP, health), remedy)
    if settings.backup_dir is None:
        remedy = _("Set FRISTBOT_BACKUP_DIR, unless the database is backed up in another way.")
        return Finding(_("No daily backups are kept."), remedy, is_advice=True)
    if kept := daily_backups.backups_in(settings.backup_dir):
        return Finding(_("The latest backup is {file}.", file=str(kept[-1])))
    return Finding(_("The first backup is made when the bot starts."))


def _list_safety_copies(settings: Settings) -> Iterator[Finding]:
    for file in storage.safety_copies(settings.database, settings.places_for_copies):
        yield Finding(
            _("A copy from before a migration or restore is kept: {file}", file=str(file))
        )


def _check_index(store: Store, health: Health) -> Iterator[Finding]:
    remedy = _("Run `fristbot index update`, or `fristbot index import FILE`.")
    if health.index_fault:
        yield Finding(_("The last index update failed: {cause}", cause=health.index_fault), remedy)
    overdue = days_overdue(store.index, clock.today())
    if overdue > INDEX_GRACE_DAYS:
        yield Finding(
            _("The index values are stale: the next was expected {days} days ago.", days=overdue),
            remedy,
        )
    else:
        yield Finding(_("The index values are current."))


def _alert_text(alert: Alert, health: Health) -> Text:
    return join(troubles.of_alert(alert, health), " ")
