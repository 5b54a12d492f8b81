"""Answer what the rest of the program asks about a stored subscription."""

from collections.abc import Iterable, Iterator
from datetime import date

from calculators.answer import NextStep
from calculators.arguments import in_order, one_of
from calculators.calculation import Context
from calculators.contracts.action import RECORD_END
from calculators.contracts.charges import ChargeLine, Prices
from calculators.contracts.claims import Claim, Invoiced, Waived
from calculators.contracts.contract import Contract
from calculators.contracts.deadline import Deadline
from calculators.contracts.letter_kind import LetterKind, SharedLetter
from calculators.contracts.notice import RECORD_NOTICE, WITHDRAW_NOTICE, NoticeRule
from calculators.families.family import Doubt, Family
from calculators.families.magenta import money_due
from calculators.families.magenta.actions import change_tariff, close, equipment, renew
from calculators.families.magenta.charges import own_charges
from calculators.families.magenta.deadlines import (
    RECORD_EQUIPMENT,
    SubscriptionDeadline,
    deadlines,
    renewal_step,
)
from calculators.families.magenta.edition import find_tariff
from calculators.families.magenta.events import (
    Cause,
    EndedEarly,
    EquipmentNoted,
    Renewed,
    early_end,
)
from calculators.families.magenta.facts import SubscriptionContract
from calculators.families.magenta.letters import basis_of_invoice, confirmation, term_end
from calculators.families.magenta.stored_fees import SubscriptionFees
from calculators.families.magenta.term import stored_rule
from calculators.families.magenta.terms import SubscriptionTerms
from calculators.fees.events import Adjusted, FeeAgreed
from calculators.letters.letter import Letter
from calculators.text import Text, _


class Subscription(Family[SubscriptionTerms, SubscriptionContract]):
    kind = "subscription"
    terms_model = SubscriptionTerms
    contract_model = SubscriptionContract
    facts = (
        "tariff",
        "start",
        "months",
        "fee",
        "fee_year",
        "fee_on",
        "billed",
        "notice_given",
        "returned",
        "watch",
    )
    required = ("start",)
    done_on = ("returned",)
    events = (Adjusted, FeeAgreed, Renewed, EndedEarly, EquipmentNoted, Invoiced, Waived)
    actions = (renew, change_tariff, close, equipment)
    deadline_kinds = tuple(SubscriptionDeadline)
    letters = (SharedLetter.INDEX, SharedLetter.NOTICE, SharedLetter.CLAIM, SharedLetter.TERM_END)

    @property
    def tariffs(self) -> list[str]:
        return list(dict.fromkeys(name for terms in self.editions.all for name in terms.tariffs))

    def checked(self, contract: SubscriptionContract, context: Context) -> Contract:
        in_order(("start", contract.start), ("ended", contract.ended))
        if contract.tariff is None:
            if contract.fee is None:
                raise one_of("tariff", "fee")
            return contract
        name = find_tariff(context, contract.tariff, self.name, contract.first.start).name
        return contract if name == contract.tariff else contract.model_copy(update={"tariff": name})

    def notice_rule(self, contract: SubscriptionContract, context: Context) -> NoticeRule:
        return stored_rule(contract, context)

    def fees(self, contract: SubscriptionContract, context: Context) -> SubscriptionFees:
        return SubscriptionFees(contract, context)

    def deadlines(
        self, contract: SubscriptionContract, context: Context, years: range
    ) -> Iterator[Deadline]:
        return deadlines(self.fees(contract, context), years)

    def next_change(self, contract: SubscriptionContract, context: Context) -> date | None:
        """Return the day of a planned return of equipment, which counts only from then."""
        returned = contract.returned
        return returned if returned and returned > context.today else None

    def claims(self, contract: SubscriptionContract, context: Context) -> Iterable[Claim]:
        return money_due.claims(self.fees(contract, context))

    def prices(self, contract: SubscriptionContract | None) -> Prices:
        return Prices.GROSS

    def own_charges(
        self, contract: SubscriptionContract, context: Context, first: date, last: date
    ) -> Iterable[ChargeLine]:
        return own_charges(self.fees(contract, context), first, last)

    def gaps(self, contract: SubscriptionContract, context: Context) -> Iterable[Text]:
        return money_due.gaps(self.fees(contract, context))

    def doubts(self, contract: SubscriptionContract, context: Context) -> Iterable[Doubt]:
        return [Doubt("ended", text) for text in money_due.doubts(self.fees(contract, context))]

    def signed(self, letter: Letter, context: Context) -> Letter:
        early = early_end(letter.contract)
        letter.to_heirs = early is not None and early.cause is Cause.DEATH
        return super().signed(letter, context)

    def write(self, kind: LetterKind, contract: SubscriptionContract, context: Context) -> Letter:
        fees = self.fees(contract, context)
        account = self.account(contract, context)
        if kind is SharedLetter.NOTICE:
            return confirmation(fees, account)
        if kind is SharedLetter.TERM_END:
            return term_end(fees)
        return basis_of_invoice(fees, account)

    def next_steps(self, contract: SubscriptionContract, context: Context) -> Iterator[NextStep]:
        rule = stored_rule(contract, context)
        last_day = rule.last_day(contract)
        if last_day is None or last_day >= context.today:
            yield renewal_step(rule, context.today)
            yield NextStep(_("Change tariff"), "tariff", form=True)
            if rule.given(contract):
                yield WITHDRAW_NOTICE
        if last_day is None:
            yield RECORD_NOTICE
        elif self.editions.latest.general and not contract.returned:
            yield RECORD_EQUIPMENT
        if not contract.events_of(EndedEarly):
            yield RECORD_END._replace(words={"ended": str(last_day)} if last_day else {})
