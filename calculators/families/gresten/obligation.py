"""Work out which units of a site meet the ISP obligation (clauses 6 and 6.1)."""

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
    """A run is a unit's service without a gap, with any number of ISPs."""

    signed: date
    end: date | None
    hold_until: date
    """The run must last until this day, which is counted from the signing of its first contract."""
    in_time: bool
    """A run is in time if its first contract was signed by the sign-up deadline.

    After a gap, the gap's first day must be by the deadline too. Otherwise a successor that is
    signed early but goes live late would excuse a break in service after the deadline.
    """
    resumed: date | None
    """Service resumes on this day, after the gap that ends the run."""

    @property
    def holds(self) -> bool:
        return self.end is None or self.end >= self.hold_until

    @property
    def counts(self) -> bool:
        return self.in_time and self.holds


@dataclass(frozen=True, slots=True)
class Unit:
    """A unit is a flat or an office that has, or has had, an ISP contract."""

    name: str
    run: Run
    """This is the first run that counts, or else the latest in time, or else the latest of all."""
    restarted: bool
    """The unit's first run broke off, and a new run that is in time counts instead.

    ⚖ We let such a unit count (6.1). Clause 6 could also be read to disqualify it for the break.
    """
    short_run_end: date | None
    """The latest run that is in time but too short ends on this day. It is unset if a run
    counts."""

    @property
    def lost_on(self) -> date:
        """Return the first day on which the unit is sure not to count.

        A successor may still go live on the day after a run ends, so this is the day after that.
        It is ``date.max`` for a unit that counts, and ``date.min`` if no run was in time.
        """
        if self.run.counts:
            return date.max
        return self.short_run_end + 2 * DAY if self.short_run_end else date.min


@dataclass(frozen=True, slots=True)
class Standing:
    """A standing says how a site meets its ISP obligation if nothing changes."""

    tier: Tier
    due: date | None
    """New ISP contracts must be signed by this day, before any extension."""
    units: Sequence[Unit]
    owes_regular_price: bool
    """The customer is recorded as having missed the deadline for the site or for the wiring.

    The regular price then replaces the promotional price, and no ISP surcharge comes on top.
    """

    @property
    def counting(self) -> list[Unit]:
        return [unit for unit in self.units if unit.run.counts]

    @property
    def kept(self) -> int:
        return len(self.counting)

    @property
    def needed(self) -> list[Unit]:
        """Return the counting units that complete the obligation soonest. The others are spares."""
        return sorted(self.counting, key=lambda unit: unit.run.hold_until)[: self.tier.isps]

    @property
    def short(self) -> bool:
        return not self.owes_regular_price and self.kept < self.tier.isps

    @property
    def at_risk(self) -> Decimal:
        return self.tier.surcharge(self.kept) if self.short else ZERO

    def open_on(self, day: date) -> bool:
        """Tell whether an ISP contract signed on that day would still count."""
        return self.due is None or day <= extended(self.due)


def standing(contract: SiteContract, context: Context, units: int | None = None) -> Standing:
    terms = edition_of(contract, context)
    due = contract.connected and terms.signup.after(contract.connected)
    services = by_unit(contract.services)
    sign_by = extended(due) if due and services else date.max
    return Standing(
        tier=terms.plan.tier(units or contract.units or 0),
        due=due,
        units=[_assess_unit(services[key], sign_by, terms) for key in sorted(services)],
        owes_regular_price=contract.missed is not None,
    )


def _assess_unit(services: Sequence[IspService], sign_by: date, terms: GrestenTerms) -> Unit:
    runs = []
    gap_from = date.min
    for signed, end, resumed in _join_into_runs(services):
        hold_until = term_end(signed, terms.hold.months)
        runs.append(Run(signed, end, hold_until, max(signed, gap_from) <= sign_by, resumed))
        gap_from = end + DAY if end else date.max
    in_time = [run for run in runs if run.in_time]
    run = next((run for run in runs if run.counts), (in_time or runs)[-1])
    ends = [each.end for each in in_time if each.end and not run.counts]
    return Unit(services[0].unit, run, run.counts and run is not runs[0], max(ends, default=None))


def _join_into_runs(
    services: Sequence[IspService],
) -> Iterable[tuple[date, date | None, date | None]]:
    """Yield each run's day of signing, its last day, and the day on which service resumes.

    A service's ``start`` is the day it was signed, and its ``first_day`` the day it went live.
    A run is dated from signing, but only a successor that is live by the day after the run's end
    continues it. Having signed the successor by then is not enough.
    """
    signed = services[0].start
    end = services[0].end
    for service in sorted(services[1:], key=lambda service: service.first_day):
        if end is None:
            break
        if service.first_day > end + DAY:
            yield signed, end, service.first_day
            signed = service.start
            end = service.end
        else:
            end = service.end and max(end, service.end)
    yield signed, end, None
