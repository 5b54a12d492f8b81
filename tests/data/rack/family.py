"""Work out a stored rack contract's deadlines and charges, and write its letter."""

from collections.abc import Iterator
from datetime import date

from calculators.answer import Refusal
from calculators.base.periods import term_end
from calculators.calculation import Context
from calculators.contracts.action import close
from calculators.contracts.charges import ChargeKind, ChargeLine
from calculators.contracts.deadline import Deadline, DeadlineKind, Reminding, SharedDeadline
from calculators.contracts.letter_kind import LetterKind
from calculators.families.family import Family
from calculators.letters.letter import Letter
from calculators.text import _, neutral

from .facts import RackContract, Upgraded, upgrade
from .terms import RackTerms


class RackDeadline(DeadlineKind):
    INSPECTION = "inspection", _("Safety inspection"), Reminding((45, 0)), "prüfung"


class RackLetter(LetterKind):
    INSPECTION = "inspection", _("Notice of an inspection")


class Rack(Family[RackTerms, RackContract]):
    terms_model = RackTerms
    contract_model = RackContract
    facts = ("start", "watts")
    required = ("start",)
    events = (Upgraded,)
    actions = (upgrade, close)
    deadline_kinds = tuple(RackDeadline)
    letters = tuple(RackLetter)

    def checked(self, contract: RackContract, context: Context) -> RackContract:
        return contract

    def deadlines(
        self, contract: RackContract, context: Context, years: range
    ) -> Iterator[Deadline]:
        if contract.start:
            term = self.editions.on(contract.start).term
            last_day = term_end(contract.start, term.months)
            todo = _("Offer a new term.")
            yield Deadline(
                SharedDeadline.TERM_END, last_day, _("The rent ends."), todo, term.clause
            )
        yield from self._inspections(contract)

    def own_charges(
        self, contract: RackContract, context: Context, first: date, last: date
    ) -> Iterator[ChargeLine]:
        if day := contract.start:
            setup = self.editions.on(day).setup
            kind = ChargeKind.CONNECTION
            yield ChargeLine(kind, day, day, setup.amount, _("Setting up the rack"), setup.clause)

    def write(self, kind: LetterKind, contract: RackContract, context: Context) -> Letter:
        due = max((inspection.due for inspection in self._inspections(contract)), default=None)
        if due is None:
            raise Refusal(_("No upgrade is recorded."))
        letter = Letter(kind, contract, neutral("Sicherheitsprüfung"))
        letter.say(
            "wir prüfen Ihr Rack mit {watts} W bis zum {day}.", watts=contract.watts, day=due
        )
        return letter

    def _inspections(self, contract: RackContract) -> Iterator[Deadline]:
        for event in contract.events_of(Upgraded):
            span = self.editions.on(event.on).inspection
            yield Deadline(
                RackDeadline.INSPECTION,
                span.after(event.on),
                _("The upgraded rack has to be inspected."),
                _("Book an electrician."),
                span.clause,
                next_steps=(RackLetter.INSPECTION.step(),),
            )
