"""Find the values in an imported file that would undo a change made to the stored contract.

A contract's history says which of its values an import brought or confirmed. A file's value
conflicts if the stored one was edited by hand, or if it is an old value that has been replaced.
Conflicts with recorded events and with ISP contracts are worded and kept in the same way.
"""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from bot.files.columns import EVENTS, FEE_ENTERED
from bot.replies.differences import service_in_words
from bot.replies.labels import shown
from bot.replies.mentions import mention
from calculators.arguments import arguments_of
from calculators.base.export_spelling import rate_column, year_of_rate
from calculators.contracts.contract import Contract
from calculators.rulebook import AnyContract, IspService, Rulebook
from calculators.text import Text, _, neutral
from reminders.register import Change

Values = Mapping[str, object]
_DEPENDENT = {"fee": ("fee_year", "fee_on", FEE_ENTERED), "start": ("months",)}
"""A dependent value describes the value of its key, and is not imported without it."""
_AGREED_TOGETHER = (("fee", "tariff"), ("tariff", "fee"))
"""If fee or tariff would rewrite an event, taking only the other would pair them wrongly."""


class ImportConflict(NamedTuple):
    """A conflict is between a stored value (``ours``) and the file's value (``theirs``)."""

    name: str
    ours: object
    theirs: object
    change: Change | None = None
    """This change gave the stored value.

    With neither a change nor an event, the conflict is between two ISP contracts that seem to be
    the same but have different days of signing.
    """
    event: Text | None = None
    """The file's value would rewrite this recorded event."""

    def in_words(self, rulebook: Rulebook) -> Text:
        label, ours, theirs = _for_display(self.name, self.ours, self.theirs, rulebook=rulebook)
        if self.event and self.name == EVENTS:
            return _("The file lacks this event, or has it otherwise: {event}", event=self.event)
        if self.event:
            return _(
                "{label} is {theirs} in the file, which rewrites what is recorded: {event}",
                label=label,
                theirs=theirs or _("empty"),
                event=self.event,
            )
        if self.change is None:  # Only a corrected ISP contract has neither event nor change.
            return _(
                "{ours} is stored; the file has {theirs}, most likely a corrected day of signing. "
                "If these are two contracts, list both",
                ours=ours,
                theirs=theirs,
            )
        facts = {"label": label, "who": mention(self.change.who), "day": self.change.day}
        done = (
            _("{label} was set to {ours} by {who} on {day}", ours=ours, **facts)
            if ours
            else _("{label} was removed by {who} on {day}", **facts)
        )
        return _("{done}; the file has {theirs}", done=done, theirs=theirs or _("nothing"))


def editable_values(facts: Values) -> dict[str, object]:
    """Return each value that can be edited by itself: a fact, a year's rate or an ISP contract."""
    values = {name: value or None if name == EVENTS else value for name, value in facts.items()}
    rates = values.pop("billed", None)
    services = values.pop("services", None)
    if isinstance(rates, Mapping):
        values |= {rate_column(year): rate for year, rate in rates.items()}
    if isinstance(services, Sequence):
        values |= {service_name(service): service for service in services}
    return values


def service_name(service: IspService) -> str:
    return "{}@{}".format(*service.key)


def find_conflicts(
    changes: Sequence[Change],
    stored: Contract,
    theirs: Values,
    differing: Collection[str],
    rewritten: Mapping[str, Text],
) -> list[ImportConflict]:
    """Return the file's values that would undo an edit or rewrite an event.

    ``changes`` is the contract's history, oldest first. ``theirs`` are the values after the import,
    and ``differing`` names the new ones. ``rewritten`` maps a name to the event it would rewrite.
    """
    ours = editable_values(vars(stored))
    found = {
        name: ImportConflict(name, ours.get(name), theirs.get(name), event=event)
        for name, event in rewritten.items()
    }
    for name, partner in _AGREED_TOGETHER:
        if name in rewritten and partner in differing:
            conflict = ImportConflict(
                partner, ours[partner], theirs[partner], event=rewritten[name]
            )
            found.setdefault(partner, conflict)
    if not (differing and changes):
        return list(found.values())
    states = [*(editable_values(vars(change.contract)) for change in changes[:-1]), ours]
    for name in (name for name in differing if name not in found):
        history = [state.get(name) for state in states]
        wanted = theirs.get(name)
        set_at = max(
            (index + 1 for index, value in enumerate(history) if value != history[-1]), default=0
        )
        is_by_hand = not any(change.lists(name) for change in changes[set_at:])
        outdated = [
            history[index] for index in range(set_at) if index == 0 or changes[index].lists(name)
        ]
        if name == "fee" and stored.first.fee != stored.fee:
            # A contract may have been added with later fees already recorded. Its fee at signing is
            # then in no state of the history, but an old file may still have it.
            outdated.append(stored.first.fee)
        # A value typed when the contract was added (``set_at`` is 0) is not an edit: the file may
        # replace it, but not with an empty cell. An outdated value suggests that the file is old.
        if (is_by_hand and (set_at or wanted is None)) or wanted in outdated:
            found[name] = ImportConflict(name, history[-1], wanted, changes[set_at])
    if "start" in found and "months" in differing:
        term = found["start"]._replace(name="months", ours=stored.months, theirs=theirs["months"])
        found.setdefault("months", term)
    has_new_fee = "fee" in differing and "fee" not in found
    superseded = _DEPENDENT["fee"] if has_new_fee else ()
    return [each for each in found.values() if each.event or each.name not in superseded]


def kept_with(found: Collection[ImportConflict]) -> set[str]:
    """Return the names of all values that stay if the conflicts are decided for the stored side."""
    return {name for each in found for name in (each.name, *_DEPENDENT.get(each.name, ()))}


def worth_reporting(found: Collection[ImportConflict]) -> list[ImportConflict]:
    """Leave out conflicts in the exported columns, which nobody types, unless there is no other."""
    return [each for each in found if each.name not in (EVENTS, FEE_ENTERED)] or list(found)[:1]


def _for_display(name: str, *values: object, rulebook: Rulebook) -> tuple[object, ...]:
    if argument := arguments_of(AnyContract).get(name):
        return argument.label, *(_as_text(shown(argument, value, rulebook)) for value in values)
    if (year := year_of_rate(name)) is not None:
        rates = (None if x is None else neutral("{value} %", value=x) for x in values)
        return neutral("{label} {year}", label=_("Billed"), year=str(year)), *rates
    if name == EVENTS:
        counts = (len(x) if isinstance(x, tuple) else 0 for x in values)
        return _("The number of events"), *map(_as_text, counts)
    if name == FEE_ENTERED:
        return _("what the fee includes"), *values
    services = (service_in_words(x) if isinstance(x, IspService) else None for x in values)
    return _("ISP contract"), *services


def _as_text(value: object) -> Text | None:
    return None if value is None else neutral("{value}", value=value)
