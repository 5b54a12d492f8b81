"""Collect all that is stored about a customer, and nothing of anybody else, as chapters of text."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from bot.operations.base.request import Request
from bot.operations.parts.customer_card import title_of
from bot.replies.differences import service_in_words
from bot.replies.history_lines import history_line
from bot.replies.labels import labelled
from calculators.answer import Refusal
from calculators.arguments import arguments_of
from calculators.contracts.contract import UNREADABLE, Contract
from calculators.contracts.customer import CUSTOMER_FACTS
from calculators.contracts.notes import Remark
from calculators.rulebook import AnyContract, Rulebook, services_of
from calculators.text import Text, _, join, neutral
from reminders import clock, register
from reminders.register import FactsChanged, HistoryEntry, LetterWritten

_PERSONAL = ("customer_no", "site", *CUSTOMER_FACTS)
"""A mistyped number leaves a stranger's values of these in the history, so that shows none."""
_STAFF = ("owner", "channel")
"""These facts say who in the team looks after a contract, which is not the customer's data."""


class Chapter(NamedTuple):
    level: int
    heading: Text
    lines: Sequence[Text]


@dataclass
class DataCopy:
    title: Text
    chapters: list[Chapter] = field(default_factory=list)
    shortened: list[str] = field(default_factory=list)
    """The history of these contracts has a part that may be another customer's."""


async def collect(contracts: Sequence[Contract], request: Request) -> DataCopy:
    rulebook = request.store.rulebook
    copy = DataCopy(_("Your data, as stored on {day}", day=request.today))
    copy.chapters.append(Chapter(1, title_of(contracts[0]), []))
    for contract in contracts:
        if contract.family == UNREADABLE:
            raise Refusal(_("The stored data of {ref} cannot be read.", ref=contract.ref))
        history = (await register.history_of(request.store, contract.ref))[::-1]
        states = (entry.what.after for entry in history if isinstance(entry.what, FactsChanged))
        if any(
            getattr(x, n) not in (None, getattr(contract, n)) for x in states for n in _PERSONAL
        ):
            copy.shortened.append(contract.ref)
        view = _OwnView(contract, _notes_on_others(history, contract))
        copy.chapters += _chapters(view.of(contract), list(view.entries(history)), rulebook)
    return copy


def _chapters(
    contract: Contract, history: Sequence[HistoryEntry], rulebook: Rulebook
) -> Iterator[Chapter]:
    facts = [argument for name, argument in arguments_of(AnyContract).items() if name != "remark"]
    title = _("Contract {ref}", ref=contract.ref)
    yield Chapter(1, title, labelled(facts, contract.facts(), rulebook))
    # Other lines cut a long remark short, so each one that the contract has had stands in full.
    states = (entry.what.after for entry in history if isinstance(entry.what, FactsChanged))
    remarks = dict.fromkeys(state.remark for state in (*states, contract) if state.remark)
    life = [(event, _dated(event.on, event.describe(after))) for event, after in contract.life()]
    letters = [
        _dated(clock.in_vienna(at).date(), what.kind.label)
        for at, _who, what in history
        if isinstance(what, LetterWritten)
    ]
    parts = (
        (_("Events"), [line for event, line in life if not isinstance(event, Remark)]),
        (_("Notes"), [line for event, line in life if isinstance(event, Remark)]),
        (_("Remarks"), [join([remark]) for remark in remarks]),
        (_("ISP contracts"), [service_in_words(each) for each in services_of(contract)]),
        (_("Letters"), letters),
        (_("History"), [history_line(entry, _("our team"), rulebook) for entry in history]),
    )
    yield from (Chapter(2, heading, lines) for heading, lines in parts if lines)


class _OwnView(NamedTuple):
    """This view shows a contract's past without what may belong to another customer."""

    contract: Contract
    hidden_notes: Sequence[Remark]

    def of(self, state: Contract, *also_hidden: str) -> Contract:
        hidden = [*_STAFF, *also_hidden]
        if _has_another_name(state, self.contract):
            hidden.append("remark")
        events = tuple(event for event in state.events if event not in self.hidden_notes)
        return state.model_copy(update={**dict.fromkeys(hidden), "events": events})

    def entries(self, history: Sequence[HistoryEntry]) -> Iterator[HistoryEntry]:
        is_anothers = False
        for entry in history:
            what = entry.what
            if isinstance(what, FactsChanged):
                is_anothers = _is_anothers(what.after, self.contract)
                before = what.before and self.of(what.before, *_PERSONAL)
                what = what._replace(before=before, after=self.of(what.after, *_PERSONAL))
                if what.before == what.after:
                    continue
            if not is_anothers:
                yield entry._replace(what=what)


def _notes_on_others(history: Sequence[HistoryEntry], contract: Contract) -> list[Remark]:
    """Return the notes and follow-ups that were written while another customer had the contract."""
    changes = (entry.what for entry in history if isinstance(entry.what, FactsChanged))
    return [
        note
        for change in changes
        if _is_anothers(change.after, contract)
        for note in change.after.events_of(Remark)
        if change.before is None or note not in change.before.events
    ]


def _has_another_name(state: Contract, contract: Contract) -> bool:
    """Tell whether an earlier state may be another customer's. One number is one customer."""
    is_anonymous = not (state.customer or state.customer_no)
    is_same = register.have_one_number(state, contract) or register.have_one_name(state, contract)
    return not (is_anonymous or is_same)


def _is_anothers(state: Contract, contract: Contract) -> bool:
    return bool(state.customer_no) and _has_another_name(state, contract)


def _dated(day: object, what: object) -> Text:
    return neutral("{day} · {what}", day=day, what=what)
