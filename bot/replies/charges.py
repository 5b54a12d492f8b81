"""Sum up the charges of a span, and say what the total rests on and what ends."""

from bisect import insort
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal

from bot.replies.breakdown import Breakdown, Subtotal
from bot.replies.labels import and_more, some_of
from calculators.answer import Answer, Step
from calculators.base.money import ZERO
from calculators.base.periods import Period, month_end
from calculators.contracts.charges import COUNTED_AS_NET, ChargeKind, Prices
from calculators.families.forecast import ComingEnd, EndKind, Forecast, PricedLine, Statement
from calculators.text import Text, _, join, neutral, ngettext

MOST_NAMED = 5
MOST_LINES = 40
COUNTS_ON_FIRST_DAY = _(
    "A line counts on its first day, so the fee for a month, a quarter or a year that began "
    "earlier is not among these."
)
_FIRST_KNOWN_FEE = _("first known fee")
_EXPECTED = _("expected, if nothing changes")
_PROJECTED = _("projection")
_UNSTATED = _("counted as net")


def remarks_on(priced: PricedLine, prices: Prices) -> list[Text]:
    """Return the few words that mark a line which is less than certain."""
    marks = (
        (_PROJECTED, priced.is_projected),
        (_EXPECTED, priced.line.is_expected),
        (_FIRST_KNOWN_FEE, priced.line.known_from),
        (_UNSTATED, prices is Prices.UNSTATED),
    )
    return [mark for mark, applies in marks if applies]


def span_in_words(first: date, last: date) -> object:
    if first == last:
        return first
    if first.day > 1 or last < month_end(last):
        return neutral("{first} – {last}", first=first, last=last)
    return join(dict.fromkeys((Period.of(first), Period.of(last))), " – ")


def line_by_line(statement: Statement) -> list[Step]:
    """Return a step for each of a contract's lines, with its clause."""
    steps = []
    for priced in statement.lines[:MOST_LINES]:
        line = priced.line
        text = _(
            "{days}, {text}: {net:eur} net, {gross:eur} gross",
            days=span_in_words(line.first, line.last),
            text=line.text,
            net=priced.net,
            gross=priced.gross,
        )
        if remarks := remarks_on(priced, Prices.NET):  # A note says it once if VAT is unstated.
            text = neutral("{text} ({remarks})", text=text, remarks=join(remarks, "; "))
        steps.append(Step(text, line.clause))
    return steps + [Step(more) for more in and_more(len(statement.lines) - MOST_LINES)]


@dataclass
class _Ends:
    """This counts the ends of one kind, and keeps the earliest."""

    count: int = 0
    monthly_net: Decimal = ZERO
    earliest: list[tuple[date, str]] = field(default_factory=list)
    clauses: dict[str, None] = field(default_factory=dict)

    def add(self, ref: str, end: ComingEnd) -> None:
        self.count += 1
        self.monthly_net += end.monthly_net or ZERO
        self.clauses[end.clause] = None
        insort(self.earliest, (end.day, ref))
        del self.earliest[MOST_NAMED:]

    def step(self, kind: EndKind) -> Step:
        named = [neutral("{ref} ({day})", ref=ref, day=day) for day, ref in self.earliest]
        text = _(
            "{what}: {contracts}, with {monthly:eur} net a month",
            what=kind.label,
            contracts=some_of(named, self.count),
            monthly=self.monthly_net,
        )
        return Step(text, "; ".join(filter(None, self.clauses)))


class ChargeTotals:
    """The totals take one statement after the other, and keep no line."""

    def __init__(self, forecast: Forecast, breakdown: Breakdown) -> None:
        self._forecast = forecast
        self._breakdown = breakdown
        self._by_kind = defaultdict[ChargeKind, Subtotal](Subtotal)
        self._clauses = defaultdict[ChargeKind, dict[str, None]](dict)
        self._ends = defaultdict[EndKind, _Ends](_Ends)
        self._expected = Subtotal()
        self._projected_net = ZERO
        self._not_projected: list[str] = []
        self._obstacle: Text | None = None
        self._with_first_known_fee = 0
        self._is_vat_unstated = False

    def add(self, statement: Statement) -> None:
        contract = statement.contract
        for line, net, gross, _is_projected in statement.lines:
            self._by_kind[line.kind].add(net, gross)
            self._clauses[line.kind][line.clause] = None
            self._breakdown.of(contract, line.first).add(net, gross)
            if line.is_expected:
                self._expected.add(net, gross)
        if statement.end:
            self._ends[statement.end.kind].add(contract.ref, statement.end)
        if statement.obstacle:
            self._not_projected.append(contract.ref)
            self._obstacle = self._obstacle or statement.obstacle.reason
        self._projected_net += statement.projected_net
        self._with_first_known_fee += any(each.line.known_from for each in statement.lines)
        self._is_vat_unstated |= bool(statement.lines) and statement.prices is Prices.UNSTATED

    def answer(self, left_out: int, lines: list[Step] | None = None) -> Answer:
        """Return the answer. Its steps are those ``lines``, or else the sum of each kind."""
        forecast = self._forecast
        total = Subtotal()
        for each in self._by_kind.values():
            total.add(each.net, each.gross, each.count)
        headline = ngettext(
            "{title}, {span}: {net:eur} net ({gross:eur} gross) in {n} line",
            "{title}, {span}: {net:eur} net ({gross:eur} gross) in {n} lines",
            total.count,
            title=self._title(),
            span=span_in_words(forecast.first, forecast.last),
            net=total.net,
            gross=total.gross,
        )
        answer = Answer(
            headline,
            {"net": total.net, "gross": total.gross, "lines": total.count, "left_out": left_out},
            steps=list(self._kinds()) if lines is None else lines,
            notes=list(self._notes()),
        )
        answer.steps += [self._ends[kind].step(kind) for kind in EndKind if kind in self._ends]
        if forecast.inflation is not None:
            answer.values["projected_net"] = self._projected_net
        return answer

    @property
    def _looks_ahead(self) -> bool:
        return self._forecast.last > month_end(self._forecast.context.today)

    def _title(self) -> Text:
        if self._projected_net:
            return _("Projected charges")
        return _("Forecast of charges") if self._looks_ahead else _("Charges")

    def _kinds(self) -> Iterator[Step]:
        for kind in filter(self._by_kind.__contains__, ChargeKind):
            total = self._by_kind[kind]
            text = ngettext(
                "{kind}: {net:eur} net in {n} line",
                "{kind}: {net:eur} net in {n} lines",
                total.count,
                kind=kind.label,
                net=total.net,
            )
            yield Step(text, "; ".join(filter(None, self._clauses[kind])))

    def _notes(self) -> Iterator[Text]:
        if self._forecast.first.day > 1:
            yield COUNTS_ON_FIRST_DAY
        yield from self._notes_on_the_index()
        if self._expected.count:
            yield ngettext(
                "{net:eur} net is {n} expected claim, which falls due only if nothing changes.",
                "{net:eur} net are {n} expected claims, which fall due only if nothing changes.",
                self._expected.count,
                net=self._expected.net,
            )
        if self._with_first_known_fee:
            yield first_known_fee_is_used(self._with_first_known_fee)
        if self._is_vat_unstated:
            yield COUNTED_AS_NET

    def _notes_on_the_index(self) -> Iterator[Text]:
        if (inflation := self._forecast.inflation) is not None:
            yield _(
                "{net:eur} net of this is a projection: the index adjustments that are still "
                "open, with {rate:rate} a year where the index is not published.",
                net=self._projected_net,
                rate=inflation,
            )
        elif self._looks_ahead and ChargeKind.FEE in self._by_kind:
            yield _("Index adjustments count once they are applied. `inflation=3` projects them.")
        if refs := self._not_projected:
            named = some_of(refs[:MOST_NAMED], len(refs))
            yield _("Not projected: {refs}. {cause}", refs=named, cause=self._obstacle)


def first_known_fee_is_used(contracts: int) -> Text:
    return ngettext(
        "The fee of {n} contract is known only from a later day, so its first known fee is used.",
        "The fees of {n} contracts are known only from a later day, so their first known fees are "
        "used.",
        contracts,
    )
