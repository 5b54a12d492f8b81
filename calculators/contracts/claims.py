"""Keep account of the money that has fallen due on a contract, and what is invoiced or waived."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from typing import Annotated, Self

from pydantic import Field

from calculators.answer import Answer, NextStep, Refusal
from calculators.base.money import ZERO, cents
from calculators.base.periods import DAY, months_after
from calculators.contracts.action import not_ahead
from calculators.contracts.charges import ChargeKind, ChargeLine, Prices, UnsureFee
from calculators.contracts.context import Context
from calculators.contracts.contract import Contract
from calculators.contracts.deadline import Deadline, SharedDeadline
from calculators.contracts.event import Cents, Event
from calculators.contracts.letter_kind import SharedLetter
from calculators.text import Text, _, join, neutral

InvoiceNumber = Annotated[str, Field(min_length=1, max_length=64)]


@dataclass(frozen=True, slots=True)
class Claim:
    """A claim is an amount that can be invoiced from a day on.

    A further claim with the same title adds to the first.
    """

    title: Text
    due: date
    amount: Decimal
    basis: Text
    clause: str
    caveats: tuple[Text, ...] = ()
    to_be_sure: tuple[NextStep, ...] = ()
    """If the amount rests on an unsure fee, these steps settle which fee is right."""
    for_customer: Text | None = None
    """A letter words the basis like this, where its wording differs."""


class Settled(Event):
    amount: Cents


class Invoiced(Settled):
    kind = "invoiced"

    number: InvoiceNumber | None = None

    def describe(self, after: Contract) -> Text:
        if self.number:
            return _("Invoiced {amount:eur} ({number})", amount=self.amount, number=self.number)
        return _("Invoiced {amount:eur}", amount=self.amount)


class Waived(Settled):
    kind = "waived"

    def describe(self, after: Contract) -> Text:
        return _("Waived {amount:eur}", amount=self.amount)


@dataclass(frozen=True, slots=True)
class Account:
    """An account sets a contract's claims against what is settled, as of the context's day.

    Amounts are net or gross, as the contract states its prices.
    """

    contract: Contract
    context: Context
    claims: Sequence[Claim]
    """These claims have fallen due. The oldest comes first."""
    prices: Prices
    ahead: Sequence[Claim]
    """These claims will fall due if nothing changes."""

    @classmethod
    def of(
        cls, contract: Contract, context: Context, claims: Iterable[Claim], prices: Prices
    ) -> Self:
        ordered = sorted((claim for claim in claims if claim.amount), key=lambda claim: claim.due)
        fallen_due = [claim for claim in ordered if claim.due <= context.today]
        return cls(contract, context, fallen_due, prices, ordered[len(fallen_due) :])

    @property
    def next_day(self) -> date | None:
        """Return the day on which more falls due if nothing changes."""
        return self.ahead[0].due if self.ahead else None

    @property
    def includes_vat(self) -> bool:
        return self.prices is Prices.GROSS

    @property
    def vat(self) -> Text:
        return self.prices.in_words

    @property
    def fallen_due(self) -> Decimal:
        return sum((claim.amount for claim in self.claims), ZERO)

    def total(self, kind: type[Settled] = Settled) -> Decimal:
        events = self.contract.events_of(kind)
        return sum((event.amount for event in events if event.on <= self.context.today), ZERO)

    @property
    def due(self) -> Decimal:
        return max(self.fallen_due - self.total(), ZERO)

    @property
    def open(self) -> list[Claim]:
        """Return the unsettled claims, each with its open amount. The oldest is settled first."""
        found = []
        settled = self.total()
        for claim in self.claims:
            if claim.amount > settled:
                found.append(replace(claim, amount=claim.amount - settled))
            settled = max(settled - claim.amount, ZERO)
        return found

    def net_and_gross(self, amount: Decimal) -> tuple[Decimal, Decimal]:
        return self.prices.net_and_gross(amount, self.context.law.vat.percent)

    def lines(self, first: date, last: date) -> Iterator[ChargeLine]:
        """Yield each claim that falls due from ``first`` to ``last``, less what is waived of it."""
        settled = ZERO
        waived = []
        for event in self.contract.events_of(Settled):
            if isinstance(event, Waived):
                waived.append((settled, settled + event.amount))
            settled += event.amount
        # The oldest claim is settled first, so claims and settlements lie along one running sum.
        low = ZERO
        for claim in (*self.claims, *self.ahead):
            high = low + claim.amount
            overlaps = (max(min(high, until) - max(low, since), ZERO) for since, until in waived)
            amount = claim.amount - sum(overlaps, ZERO)
            low = high
            if not (amount and first <= claim.due <= last):
                continue
            if claim.to_be_sure:
                raise UnsureFee(self._why_unsure, None, claim.to_be_sure)
            yield ChargeLine(
                ChargeKind.CLAIM,
                claim.due,
                claim.due,
                amount,
                claim.title,
                claim.clause,
                is_expected=claim.due > self.context.today,
            )

    @property
    def caveats(self) -> tuple[Text, ...]:
        claims = self.open
        excess = self.total() - self.fallen_due
        found = [*self._time_bar(claims[0])] if claims else []
        for claim in claims:
            found += [caveat for caveat in claim.caveats if caveat not in found]
        if excess > 0:
            found.append(
                _(
                    "By today's facts, {amount:eur} too much has been invoiced or waived. Check "
                    "whether the customer is owed a credit note.",
                    amount=excess,
                )
            )
        return tuple(found)

    @property
    def ways_to_settle(self) -> tuple[NextStep, ...]:
        """Return the steps that settle what is due, or that first clear up an unsure fee.

        A step that settles carries the amount, so an old button cannot settle more than it showed.
        """
        if self._to_be_sure:
            return self._to_be_sure
        amount = {"amount": str(self.due)}
        invoice = NextStep(_("Record invoice"), "invoiced", amount, form=True)
        return (invoice, NextStep(_("Waive"), "waive", amount, settles=True)) if self.due else ()

    @property
    def _to_be_sure(self) -> tuple[NextStep, ...]:
        return tuple(step for claim in self.open for step in claim.to_be_sure)

    @property
    def _why_unsure(self) -> Text:
        return _(
            "The amount rests on an unsure fee. Settle that with `/contract fees {ref} today` "
            "or `… signing`.",
            ref=self.contract.ref,
        )

    def check_sure(self) -> None:
        if self._to_be_sure:
            raise Refusal(self._why_unsure, None, self._to_be_sure)

    def explain_in(self, answer: Answer) -> None:
        for claim in self.claims:
            line = _(
                "{title}, due since {day}: {amount:eur}. {basis}",
                title=claim.title,
                day=claim.due,
                amount=claim.amount,
                basis=claim.basis,
            )
            answer.step(line, claim.clause)
        for event in self.contract.on(self.context.today).events_of(Settled):
            answer.step(neutral("{day}: {what}", day=event.on, what=event.describe(self.contract)))
        answer.note(*self.caveats)
        answer.next_steps += self.ways_to_settle

    def deadline(self) -> Deadline | None:
        """Return one deadline for all open claims.

        The deadline bears the latest claim's day, so that each new claim is reminded of at once.
        """
        if not (claims := self.open):
            return None
        parts = (
            _(
                "{title}: {amount:eur} since {day}",
                title=claim.title,
                amount=claim.amount,
                day=claim.due,
            )
            for claim in claims
        )
        situation = _(
            "{amount:eur} {vat} can be invoiced ({parts}). {basis}",
            amount=self.due,
            vat=self.vat,
            parts=join(parts, "; ") if claims[1:] else claims[0].title,
            basis=claims[-1].basis,
        )
        return Deadline(
            SharedDeadline.CLAIM,
            claims[-1].due,
            situation,
            _("Have it invoiced and record that, or waive it."),
            "; ".join(dict.fromkeys(claim.clause for claim in claims)),
            self.due,
            self.caveats,
            (*self.ways_to_settle, *(() if self._to_be_sure else [SharedLetter.CLAIM.step()])),
            last_day=claims[-1].due - DAY,
            lingers=True,
        )

    def open_by(self, day: date) -> Decimal:
        """Return what had fallen due by that day, less all that is settled on any day."""
        fallen_due = sum((claim.amount for claim in self.claims if claim.due <= day), ZERO)
        return max(fallen_due - sum(e.amount for e in self.contract.events_of(Settled)), ZERO)

    def settled(
        self, kind: type[Settled], on: date, amount: Decimal | None, **details: object
    ) -> tuple[Contract, Decimal]:
        """Return the contract with an invoice or a waiver, and the amount that this settles.

        Without ``amount``, all that is due is settled.
        """
        not_ahead(self.context.today, on, "on")
        if not (most := self.open_by(on)):
            raise self._nothing_due(on)
        if amount is None and self._to_be_sure:
            reason = _(
                "The amount rests on an unsure fee. Settle that with `/contract fees {ref} today` "
                "or `… signing`, or give the `amount`.",
                ref=self.contract.ref,
            )
            raise Refusal(reason, None, self._to_be_sure)
        if amount is not None and not 0 < amount <= most:
            reason = _(
                "{most:eur} {vat} is due, so {amount:eur} cannot be settled. Give an amount up to "
                "that, or none for all of it.",
                amount=amount,
                most=most,
                vat=self.vat,
            )
            raise Refusal(reason, "amount")
        amount = cents(amount or most)
        return self.contract.with_event(kind, on, {}, amount=amount, **details), amount

    def _nothing_due(self, on: date) -> Refusal:
        if self.open_by(self.context.today):
            first = self.open[0].due
            reason = _("`on` is {day}, but the claim fell due on {first}.", day=on, first=first)
            return Refusal(reason, "on")
        reason = _(
            "Nothing is due on {ref}. `/surcharge due {ref}` shows what has been invoiced or "
            "waived.",
            ref=self.contract.ref,
        )
        return Refusal(reason)

    def _time_bar(self, claim: Claim) -> Iterator[Text]:
        """Yield a warning if the claim is time-barred, or soon will be."""
        rule = self.context.law.time_bar
        today = self.context.today
        last_day = months_after(claim.due, rule.months)
        if today < months_after(last_day, -rule.warn_months):
            return
        facts = {"amount": claim.amount, "day": last_day, "clause": rule.clause}
        if today > last_day:
            yield _("As we read it, {amount:eur} is time-barred since {day} ({clause}).", **facts)
        else:
            yield _("As we read it, {amount:eur} becomes time-barred on {day} ({clause}).", **facts)
