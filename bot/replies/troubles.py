"""Say what is wrong with the bot itself, in the same words for ``doctor``, Home and the channel."""

from collections.abc import Iterator
from datetime import date, time
from itertools import groupby

from bot.replies.labels import recipient
from bot.replies.reply import Reply
from calculators.answer import Answer
from calculators.rulebook import DEADLINE_KINDS
from calculators.text import Text, _, join, neutral
from reminders import clock
from reminders.health import Alert, Health, StuckMessage

ASK_THE_OPERATOR = _("Tell whoever runs fristbot: `fristbot doctor` says how to mend it.")
_LABELS_OF_KINDS = {kind.value: kind.label for kind in DEADLINE_KINDS}


def no_passes(health: Health) -> Text:
    if health.last_pass is None:
        return _("The scheduler has never run, so no reminder has gone out.")
    last = clock.in_vienna(health.last_pass)
    return _(
        "The scheduler's last pass was on {day} at {time}, so no reminders are going out.",
        day=last.date(),
        time=f"{last:%H:%M}",
    )


def token_refused(health: Health) -> Text:
    return _(
        "Reminders are paused: Slack refused the token ({cause}). None is lost.",
        cause=health.token_fault,
    )


def token_not_accepted(cause: str) -> Text:
    return _("Slack did not accept SLACK_BOT_TOKEN ({cause}).", cause=cause)


def waiting(health: Health) -> Text:
    causes = join(health.waiting_errors or [None])
    return _("Messages waiting: {n} ({causes}).", n=health.waiting, causes=causes)


def too_early(remind_at: time) -> tuple[Text, Text]:
    """Say that ``fristbot remind`` runs too early in the day, and how to mend that."""
    what = _(
        "`fristbot remind` runs before FRISTBOT_REMIND_AT ({time}, Vienna time), so each day's "
        "reminders go out a day late.",
        time=f"{remind_at:%H:%M}",
    )
    return what, _("Run it later in the day, or set that time earlier.")


def of_alert(alert: Alert, health: Health) -> list[Text]:
    """Return the lines that describe an alert."""
    if alert is Alert.STUCK:
        return list(_stuck_messages(health))
    if alert is Alert.CLOCK:
        return [_clock_fault(*health.clock_fault)] if health.clock_fault else []
    if alert is Alert.BACKUP:
        return [_("The daily backup has failed: {cause}", cause=health.backup_fault)]
    if alert is Alert.FAULTY:
        facts = {"n": health.faulty, "refs": join(health.faulty_refs)}
        return [_("Contracts whose deadlines cannot be worked out: {n} ({refs}).", **facts)]
    return [
        _(
            "Replicas with different terms or versions are running. Only the earlier kind sends "
            "reminders, but their answers can differ."
        )
    ]


def alerts_as_reply(alerts: list[Alert], health: Health) -> Reply:
    lines = [line for alert in alerts for line in of_alert(alert, health)]
    return Reply(Answer(_("fristbot needs attention")), lines=[*lines, ASK_THE_OPERATOR])


def on_home(health: Health, tick: float) -> list[Text]:
    """Return the reasons why nobody should rely on reminders just now, if there are any."""
    lines = []
    if health.last_pass is None or health.is_stale(tick):
        lines.append(no_passes(health))
    if health.token_fault:
        lines.append(token_refused(health))
    if health.stuck:
        lines.append(waiting(health))
    if health.clock_fault and not health.clock_fault.undone_on:
        lines += of_alert(Alert.CLOCK, health)
    return [*lines, ASK_THE_OPERATOR] if lines else []


def _clock_fault(undone_on: date | None, shown: date) -> Text:
    if undone_on is None:
        return _("A pass was made with the clock at {shown}, which is ahead of now.", shown=shown)
    return _(
        "The clock was wrongly at {shown}. Disregard what I posted meanwhile: since {day} all "
        "reminders are planned anew, and each comes on its day.",
        shown=shown,
        day=undone_on,
    )


def _stuck_messages(health: Health) -> Iterator[Text]:
    for (who, cause), rows in groupby(sorted(health.stuck, key=lambda r: r[:2]), lambda r: r[:2]):
        yield _(
            "Stuck for more than a day on the way to {who} ({cause}): {what}",
            who=recipient(who),
            cause=cause,
            what=join(map(_subject, rows), "; "),
        )


def _subject(row: StuckMessage) -> Text:
    kind = _LABELS_OF_KINDS.get(row.kind, _("A piece of news"))
    return join(filter(None, [row.ref, neutral("{kind} {due}", kind=kind, due=row.due)]), " · ")
