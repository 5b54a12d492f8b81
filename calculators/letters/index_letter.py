"""Write the letter on an index adjustment, as it is recorded or as it would be."""

from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from typing import Self

from calculators.answer import Refusal
from calculators.base.money import half_up, raised_by
from calculators.base.periods import DAY, month_end
from calculators.contracts.contract import Contract
from calculators.contracts.letter_kind import SharedLetter
from calculators.fees.events import Adjusted
from calculators.fees.fee import Fees
from calculators.fees.valuation import Valuation, open_adjustment
from calculators.index.method import FeeChange
from calculators.index.table import IndexValue, base_year
from calculators.letters.letter import Letter, vat_after_fee
from calculators.text import Text, _, neutral

ENDS_BEFORE = _("The contract has ended, or ends before the new fee would begin.")


@dataclass(frozen=True, slots=True)
class NewFee:
    """A new fee is a recorded adjustment, together with what the index allows for it."""

    fees: Fees
    year: int
    first_day: date
    amount: Decimal
    allowed: FeeChange
    lapsed: tuple[int, ...]
    """The adjustment recorded the increases of these earlier years as not taken."""

    @classmethod
    def recorded(cls, fees: Fees, year: int) -> Self | None:
        contract = fees.contract
        event = next((e for e in contract.events_of(Adjusted) if e.year == year), None)
        if event is None or event.skipped or (due := fees.due(year)) is None:
            return None
        after = next(then for each, then in contract.life() if each is event)
        before = after.without(event)
        fee = event.fee_before if event.fee_before is not None else fees.amount(before, due - DAY)
        if fee is None or after.fee is None:
            return None
        if not fees.is_sure(before) and (unsure := fees.on(event.on - DAY)) and unsure.doubt:
            raise unsure.refusal(contract.ref)
        others = {y: rate for y, rate in fees.billed_rates(after).items() if y != year}
        allowed = fees.change(fee, year, others, None)
        if not isinstance(allowed, FeeChange):
            raise Refusal(allowed)
        return cls(fees, year, event.on, after.fee, allowed, event.lapsed)

    @property
    def before(self) -> Decimal:
        return self.allowed.before

    @property
    def announcing(self) -> Text | None:
        """Say by when the customer must be told of the new fee, if the clause demands that."""
        if not self.fees.announces:
            return None
        day = self.first_day
        facts = {"day": day, "clause": self.fees.clause(self.year), "by": month_end(day, -1)}
        if day > month_end(self.fees.context.today):
            return _("Tell the customer by {by}, in the billing period before ({clause}).", **facts)
        return _(
            "The customer should have been told in the billing period before {day}. Check that "
            "before billing ({clause}).",
            **facts,
        )

    @property
    def other_reading(self) -> Text | None:
        return self.fees.other_reading(self.allowed, self.year)

    def letter(self) -> Letter:
        self.check()
        fees = self.fees
        allowed = self.allowed
        topic = neutral("Wertsicherung ab {day}", day=self.first_day)
        letter = Letter(SharedLetter.INDEX, fees.contract, topic)
        letter.say(
            "das monatliche Entgelt Ihres Vertrags ist wertgesichert ({clause}). Es folgt dem "
            "Verbraucherpreisindex der Statistik Austria und {verb}:",
            clause=fees.clause(self.year),
            verb=self._direction_in_words(),
        )
        amounts = {"vat": vat_after_fee(fees), "day": self.first_day}
        letter.set_out(
            neutral("Bisheriges Monatsentgelt: {fee:eur}{vat}", fee=self.before, **amounts),
            neutral("Monatsentgelt ab {day}: {fee:eur}{vat}", fee=self.amount, **amounts),
        )
        was, now = (fees.yearly_fee(day) for day in (self.first_day - DAY, self.first_day))
        if was and now and was != now:
            letter.say(
                "Die jährliche Pauschale ändert sich zugleich von {was:eur} auf {now:eur}{vat}.",
                was=was,
                now=now,
                **amounts,
            )
        if not fees.includes_vat:
            letter.say("Für die Umsatzsteuer gilt beim neuen Entgelt dasselbe wie beim bisherigen.")
        for change in allowed.parts or [allowed]:
            _explain_change(change, letter)
        self._explain_difference(letter)
        for value in (allowed.base, allowed.latest):
            _remark_on_value(value, letter)
        letter.notes += filter(None, [self.other_reading, self.announcing])
        return letter

    def check(self) -> None:
        """Refuse a new fee that starts after the end, is unchanged, or does not fit the index."""
        facts = {"year": self.year, "fee": self.amount, "allowed": self.allowed.after}
        if self.fees.ends_before(self.first_day):
            raise Refusal(ENDS_BEFORE)
        if self.amount > self.allowed.after:
            reason = _(
                "The fee recorded for {year} is {fee:eur}, but today's index values allow only "
                "{allowed:eur}. Correct it with `/contract edit …`.",
                **facts,
            )
            raise Refusal(reason)
        if self.amount < min(self.before, self.allowed.after):
            reason = _(
                "The fee recorded for {year} is {fee:eur}, which the index does not explain: it "
                "gives {allowed:eur}.",
                **facts,
            )
            raise Refusal(reason)
        if self.amount == self.before and not self.allowed.offset:
            raise Refusal(_("The fee does not change in {year}.", year=self.year))

    def _direction_in_words(self) -> str:
        if self.amount == self.before:
            return "bleibt unverändert"
        return "erhöht sich wie folgt" if self.amount > self.before else "sinkt wie folgt"

    def _explain_difference(self, letter: Letter) -> None:
        allowed = self.allowed
        rate = self.fees.contract.billed.get(self.year)
        if allowed.offset:
            letter.say(
                "Ihr Entgelt würde danach auf {by_index:eur} sinken. Darauf werden "
                "{offset:eur} angerechnet, um die wir es früher hätten erhöhen dürfen, aber nicht "
                "erhöht haben.",
                by_index=allowed.after - allowed.offset,
                offset=allowed.offset,
            )
        if self.amount < allowed.after:
            by_rate = rate is not None and raised_by(self.before, rate) == self.amount
            letter.say(
                "Danach wäre eine Erhöhung auf {most:eur} zulässig. Wir erhöhen nur um {by}.",
                most=allowed.after,
                by=neutral(
                    "{rate} %" if by_rate else "{rise:eur}",
                    rate=rate,
                    rise=self.amount - self.before,
                ),
            )


def index_letter(fees: Fees, year: int | None) -> Letter:
    """Write the letter for ``year``, by default on the open or the latest applied adjustment."""
    contract = fees.contract
    year = year or _likeliest_year(fees)
    if recorded := NewFee.recorded(fees, year):
        return recorded.letter()
    valuation = Valuation.of(fees, year)
    if valuation is None:
        raise no_adjustment(contract, year)
    if any(event.year == year for event in contract.events_of(Adjusted)):
        raise Refusal(_("The fee does not change in {year}.", year=year))
    if valuation.recorded:
        reason = _(
            "The fee already includes the adjustment of {year}. The fee before it and its first "
            "day are not recorded, so a letter would have to guess them.",
            year=year,
        )
        raise Refusal(reason)
    after, day = valuation.applied(None)
    letter = index_letter(replace(fees, contract=after), year)
    letter.notes.append(_("This adjustment is not applied yet. Apply it if you send the letter."))
    apply = valuation.ways_to_decide()[0]
    letter.next_steps.append(apply._replace(words={**apply.words, "on": str(day)}))
    return letter


def no_adjustment(contract: Contract, year: int) -> Refusal:
    return Refusal(_("{ref} has no index adjustment in {year}.", ref=contract.ref, year=year))


def _likeliest_year(fees: Fees) -> int:
    valuation = open_adjustment(fees)
    if valuation and valuation.monthly and valuation.is_open:
        return valuation.year
    applied = (event.year for event in fees.contract.events_of(Adjusted) if not event.skipped)
    return max(applied, default=valuation.year if valuation else fees.context.today.year)


def _explain_change(change: FeeChange, letter: Letter) -> None:
    """Give the index values, and a reckoning that comes to the very cent of the fee."""
    if change.is_rounded:
        applied = (
            "das sind {exact:pct}, für die Anpassung gerundet auf {percent:rate}"
            if half_up(change.exact_percent, 2) != change.percent
            else "das sind {percent:rate}"
        )
        reckoning = "{before:eur} {sign} {size:rate} = {after:eur}"
    else:
        applied = "das sind rund {percent:rate}"
        reckoning = "{before:eur} × {latest_value:points} ÷ {base_value:points} = {after:eur}"
    letter.say(
        f"Der VPI {{series}} hat sich von {{base}} auf {{latest}} verändert, {applied}. "
        f"Nach dem Index ergibt sich: {reckoning}.",
        series=base_year(change.latest.series),
        base=_describe_value(change.base),
        latest=_describe_value(change.latest),
        base_value=change.base.value,
        latest_value=change.latest.value,
        exact=change.exact_percent,
        percent=change.percent,
        sign="−" if change.percent < 0 else "+",
        size=abs(change.percent),
        before=change.before,
        after=change.after - change.offset,
    )


def _describe_value(value: IndexValue) -> Text:
    return neutral(
        "{value:points} ({what}{period}{provisional})",
        value=value.value,
        what="" if value.period.month else "Jahresdurchschnitt ",
        period=value.period,
        provisional=", vorläufig" if value.provisional else "",
    )


def _remark_on_value(value: IndexValue, letter: Letter) -> None:
    if value.provisional:
        letter.say(
            "Der Indexwert für {period} ist vorläufig; die Statistik Austria kann ihn noch "
            "berichtigen.",
            period=value.period,
        )
    if value.chained_from:
        letter.say(
            "Der Indexwert für {period} ist aus dem Nachfolgeindex VPI {series} verkettet.",
            period=value.period,
            series=base_year(value.chained_from),
        )
