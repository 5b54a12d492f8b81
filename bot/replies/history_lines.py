"""Put an entry of a contract's history into words."""

from bot.replies.differences import differences
from calculators.rulebook import Rulebook
from calculators.text import Text, _, join, neutral
from reminders import clock, register


def history_line(entry: register.HistoryEntry, who: object, rulebook: Rulebook) -> Text:
    """Say when and what happened. ``who`` stands for whoever acted or was written to."""
    at = clock.in_vienna(entry.at)
    what = _in_words(entry, who, rulebook)
    return neutral("{day} {time} · {what}", day=at.date(), time=f"{at:%H:%M}", what=what)


def _in_words(entry: register.HistoryEntry, who: object, rulebook: Rulebook) -> Text:
    what = entry.what
    if isinstance(what, register.FactsChanged):
        if what.before is None:
            return _("{who} added the contract", who=who)
        if what.undoes:
            changes = join(differences(what.after, what.before, rulebook), "; ")
            return _("{who} undid {changes}", who=who, changes=changes)
        changes = join(differences(what.before, what.after, rulebook), "; ")
        return _("{who} changed {changes}", who=who, changes=changes)
    if isinstance(what, register.LetterWritten):
        return _("{who} made a letter: {kind}", who=who, kind=what.kind.label)
    about = neutral(
        "{kind} ({due})", kind=what.kind.label if what.kind else _("News"), due=what.due
    )
    if isinstance(what, register.MessageDelivered):
        if what.error:
            return _(
                "{about}: {who} could not be reached ({error})",
                about=about,
                who=who,
                error=what.error,
            )
        return _("{about}: sent to {who}", about=about, who=who)
    if until := what.mark.snoozed_until:
        return _("{about}: snoozed until {day} by {who}", about=about, day=until, who=who)
    if what.mark.done:
        return _("{about}: marked as done by {who}", about=about, who=who)
    return _("{about}: reopened by {who}", about=about, who=who)
