"""List a contract's life in order: its dated facts, its events, and the money that fell due."""

from collections.abc import Iterator
from datetime import date

from bot.replies.labels import clipped, labelled
from calculators.arguments import arguments_of
from calculators.contracts.claims import Account
from calculators.contracts.contract import Contract
from calculators.contracts.event import BEFORE
from calculators.contracts.notes import Note, Remark
from calculators.contracts.notice_events import NoticeWithdrawn
from calculators.fees.events import FeeEvent
from calculators.rulebook import AnyContract, Rulebook
from calculators.text import Text, _, join, neutral

MOST_LINES = 24
MOST_NOTES = 5
LONGEST_NOTE = 500
_FACTS = arguments_of(AnyContract)
_BEGINNINGS = ("start", "activated")
_CONDITIONS = ("tariff", "months")
_MILESTONES = (
    "accepted",
    "requested",
    "connected",
    "wired",
    "notice_given",
    "ended",
    "returned",
    "closed",
)
FACTS_SHOWN = ("ref", "customer", "fee", "fee_on", *_BEGINNINGS, *_CONDITIONS, *_MILESTONES)
"""A card need not list these facts, because its headline, its fee or its life shows them."""


def lines(account: Account, rulebook: Rulebook) -> list[Text]:
    """Return the contract's life, a line for each happening. A long life loses its middle."""
    happenings = sorted(_happenings(account, rulebook), key=lambda pair: pair[0])
    listed = [neutral("{day} · {what}", day=day, what=what) for day, what in happenings]
    if len(listed) > MOST_LINES:
        listed[1 : 1 - MOST_LINES] = [_("… more in the history")]
    return listed


def notes(contract: Contract) -> list[Text]:
    """Return the contract's latest notes, the newest first."""
    every = contract.events_of(Note)[::-1]
    listed = [
        neutral("{day} · {what}", day=note.on, what=clipped(note.text, LONGEST_NOTE))
        for note in every[:MOST_NOTES]
    ]
    return [*listed, _("… more in the history")] if every[MOST_NOTES:] else listed


def _happenings(account: Account, rulebook: Rulebook) -> Iterator[tuple[date, Text]]:
    contract = account.contract
    first = contract.first
    began = next((name for name in reversed(_BEGINNINGS) if getattr(first, name)), None)
    for name in _BEGINNINGS:
        if day := getattr(first, name):
            stated = _CONDITIONS if name == began else ()
            conditions = labelled((_FACTS[each] for each in stated), first.facts(), rulebook)
            yield day, join([_FACTS[name].label, *conditions])
    fees = rulebook.family(contract.family).fees(contract, account.context)
    if fees and first.fee is not None:
        day = min([fees.first_known_day, *(event.on for event in contract.events_of(FeeEvent))])
        yield max(day, fees.first_day), _("First known fee: {fee:eur}", fee=first.fee)
    for withdrawn in contract.events_of(NoticeWithdrawn):
        yield withdrawn.given, _FACTS["notice_given"].label
    for name in _MILESTONES:
        earlier = (getattr(event, name + BEFORE, None) for event in contract.events)
        for day in filter(None, (*earlier, getattr(contract, name))):
            yield day, _FACTS[name].label
    for claim in account.claims:
        due = _(
            "{title} due: {amount:eur} {vat}",
            title=claim.title,
            amount=claim.amount,
            vat=account.vat,
        )
        yield claim.due, due
    for event, after in contract.life():
        if not isinstance(event, Remark):
            yield event.on, event.describe(after)
