"""Sum up the monthly fees in force on a day, and how they changed in twelve months."""

from collections import Counter, defaultdict
from datetime import date
from decimal import Decimal

from bot.replies.breakdown import Breakdown, Grouping, Subtotal
from bot.replies.charges import first_known_fee_is_used
from calculators.answer import Answer
from calculators.base.money import ZERO
from calculators.base.periods import Period, months_after
from calculators.contracts.charges import COUNTED_AS_NET, Prices
from calculators.fees.revenue import FeeHistory, RevenueChange
from calculators.text import _, ngettext


class RevenueTotals:
    def __init__(self, day: date, breakdown: Breakdown) -> None:
        self._day = day
        self._breakdown = breakdown
        self._days_shown = [day]
        if breakdown.by is Grouping.MONTH:
            self._days_shown = [months_after(day, -months) for months in range(13)]
            breakdown.groups |= {Period.of(each): Subtotal() for each in self._days_shown}
        self._now = Subtotal()
        self._before = ZERO
        self._moved = defaultdict[RevenueChange, Decimal](lambda: ZERO)
        self._contracts_moved = Counter[RevenueChange]()
        self._guessed = 0
        self._is_vat_unstated = False

    def add(self, history: FeeHistory, prices: Prices) -> None:
        if now := history.on(history.day):
            self._now.add(now.net, now.gross)
        if before := history.on(history.since):
            self._before += before.net
        for day in self._days_shown:
            if fee := history.on(day):
                self._breakdown.of(history.fees.contract, day).add(fee.net, fee.gross)
        movements = list(history.movements())
        for movement, amount in movements:
            self._moved[movement] += amount
        self._contracts_moved.update({movement for movement, _amount in movements})
        self._guessed += history.is_guessed
        self._is_vat_unstated |= bool(history.stretches) and prices is Prices.UNSTATED

    def answer(self, left_out: int) -> Answer:
        now = self._now
        headline = ngettext(
            "Monthly fees on {day}: {net:eur} net from {n} contract ({yearly:eur} a year)",
            "Monthly fees on {day}: {net:eur} net from {n} contracts ({yearly:eur} a year)",
            now.count,
            day=self._day,
            net=now.net,
            yearly=12 * now.net,
        )
        answer = Answer(
            headline, {"monthly_net": now.net, "contracts": now.count, "left_out": left_out}
        )
        answer.values["year_before"] = self._before
        answer.values |= {movement.value: self._moved[movement] for movement in RevenueChange}
        self._explain_change(answer)
        if self._guessed:
            answer.note(first_known_fee_is_used(self._guessed))
        if self._is_vat_unstated:
            answer.note(COUNTED_AS_NET)
        return answer

    def _explain_change(self, answer: Answer) -> None:
        since = months_after(self._day, -12)
        answer.step(_("On {day}: {net:eur} net a month", day=since, net=self._before))
        for movement in RevenueChange:
            amount = self._moved[movement]
            answer.step(
                ngettext(
                    "{what}: {sign}{net:eur} on {n} contract",
                    "{what}: {sign}{net:eur} on {n} contracts",
                    self._contracts_moved[movement],
                    what=movement.label,
                    sign="− " if amount < 0 else "+ ",
                    net=abs(amount),
                )
            )
        answer.step(
            _(
                "A fee counts from its first billed day to its last, also in free months. Yearly "
                "and one-off amounts do not count"
            )
        )
