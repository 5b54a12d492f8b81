"""Which units of a site meet the ISP obligation (clauses 6 and 6.1)."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from calculators.base.money import ZERO
from calculators.base.periods import DAY, term_end
from calculators.base.workdays import extended
from calculators.calculation import Context
from calculators.families.gresten.edition import edition_of
from calculators.families.gresten.facts import SiteContract
from calculators.families.gresten.services import IspService, by_unit
from calculators.families.gresten.terms import GrestenTerms, Tier
from calculators.text import _

NOT_CONNECTED = _(
    "No day of connection is recorded, so there is no deadline for wiring or ISP contracts."
)


@dataclass(frozen=True, slots=True)
class Run:
    """Service without a gap, with any number of ISPs."""

    start: date
    end: date | None
    hold_until: date
    in_time: bool
    """It was signed by the deadline, and any break before it had begun by then too."""
    resumed: date | None
    """The first day of service after the gap that ends it."""

    @property
    def holds(self) -> bool:
        return self.end is None or self.end >= self.hold_until

    @property
    def counts(self) -> bool:
        return self.in_time and self.holds


@dataclass(frozen=True, slots=True)
class Unit:
    name: str
    run: Run
    """The first run that counts, or else the latest that began in time, or else the latest."""
    restarted: bool
    """It counts only with a later run, which the other reading of clause 6 would not allow."""
    last_day: date | None
    """Of its latest run that began in time but is too short, unless another run counts."""

    @property
    def lost_on(self) -> date:
        """The first day on which it is sure not to count: a successor has had its one day."""
        if self.run.counts:
            return date.max
        return self.last_day + 2 * DAY if self.last_day else date.min


@dataclass(frozen=True, slots=True)
class Standing:
    """A site as it stands if nothing changes."""

    tier: Tier
    due: date | None
    units: Sequence[Unit]
    regular_price: bool

    @property
    def counting(self) -> list[Unit]:
        return [unit for unit in self.units if unit.run.counts]

    @property
    def kept(self) -> int:
        return len(self.counting)

    @property
    def needed(self) -> list[Unit]:
        """The counting units that complete the obligation soonest. The others are spares."""
        return sorted(self.counting, key=lambda unit: unit.run.hold_until)[: self.tier.isps]

    @property
    def short(self) -> bool:
        return not self.regular_price and self.kept < self.tier.isps

    @property
    def at_risk(self) -> Decimal:
        return self.tier.surcharge(self.kept) if self.short else ZERO

    def open_on(self, day: date) -> bool:
        """Whether a contract signed on that day would still count."""
        return self.due is None or day <= extended(self.due)


def standing(contract: SiteContract, context: Context, units: int | None = None) -> Standing:
    terms = edition_of(contract, context)
    due = contract.connected and terms.signup.after(contract.connected)
    services = by_unit(contract.services)
    last_day = extended(due) if due and services else date.max
    return Standing(
        tier=terms.plan.tier(units or contract.units or 0),
        due=due,
        units=[_unit(services[key], last_day, terms) for key in sorted(services)],
        regular_price=contract.missed is not None,
    )


def _unit(services: Sequence[IspService], last_day: date, terms: GrestenTerms) -> Unit:
    runs = []
    gap_from = date.min
    for start, end, resumed in _without_gaps(services):
        hold_until = term_end(start, terms.hold.months)
        runs.append(Run(start, end, hold_until, max(start, gap_from) <= last_day, resumed))
        gap_from = end + DAY if end else date.max
    in_time = [run for run in runs if run.in_time]
    run = next((run for run in runs if run.counts), (in_time or runs)[-1])
    ends = [each.end for each in in_time if each.end and not run.counts]
    return Unit(services[0].unit, run, run.counts and run is not runs[0], max(ends, default=None))


def _without_gaps(
    services: Sequence[IspService],
) -> Iterable[tuple[date, date | None, date | None]]:
    """Yields each run's day of signing, its last day, and the day on which service resumes.

    A run counts from signing, but a successor carries it on only once it is in service.
    """
    start = services[0].start
    end = services[0].end
    for service in sorted(services[1:], key=lambda service: service.first_day):
        if end is None:
            break
        if service.first_day > end + DAY:
            yield start, end, service.first_day
            start = service.start
            end = service.end
        else:
            end = service.end and max(end, service.end)
    yield start, end, None
