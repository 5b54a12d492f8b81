"""Add to an answer how a stored site's units stand, and which of its duties look late."""

from datetime import date

from calculators.answer import Answer, Table
from calculators.base.workdays import extended
from calculators.families.gresten.facts import SiteContract
from calculators.families.gresten.obligation import Standing, Unit
from calculators.families.gresten.services import unit_in_words
from calculators.families.gresten.terms import GrestenTerms, Tier
from calculators.text import Text, _, join


def describe_units(answer: Answer, site: Standing, terms: GrestenTerms, today: date) -> None:
    if site.units:
        answer.table = Table(
            [_("Unit"), _("Signed"), _("Must hold until"), _("Status")],
            [(u.name, u.run.signed, u.run.hold_until, _status(u, site, today)) for u in site.units],
        )
    if running := [unit.run.hold_until for unit in site.needed if unit.run.hold_until >= today]:
        answer.step(
            _(
                "The units count for now; the last must stay in service until {day}.",
                day=max(running),
            ),
            terms.hold.clause,
        )
    if not site.open_on(today):
        answer.step(
            _("The deadline for new ISP contracts was {day}.", day=site.due), terms.signup.clause
        )
    restarted = [unit.name for unit in site.units if unit.restarted]
    strict = site.tier.surcharge(site.kept - len(restarted))
    if strict != site.tier.surcharge(site.kept):
        answer.note(
            _(
                "Other reading: if the earlier break counts against {units} ({clause}), the "
                "surcharge is {amount:eur} net.",
                units=join(map(unit_in_words, restarted)),
                clause=terms.hold.clause,
                amount=strict,
            )
        )


def warn_of_delays(
    answer: Answer, contract: SiteContract, tier: Tier, terms: GrestenTerms, today: date
) -> None:
    """Add a note for each duty that was done late, or is overdue and not recorded.

    Such a delay only gives a warning, because it may be the builder's.
    """
    duties = (
        (_("The connection"), "site", contract.requested, contract.connected, terms.site_ready),
        (_("The in-house wiring"), "wiring", contract.connected, contract.wired, terms.wiring),
    )
    for what, missed, since, done, span in duties:
        if since and (done or today) > extended(span.after(since)):
            answer.note(
                _(
                    "{what} was due by {day} and is not recorded by then. If the customer is "
                    "responsible, record `missed={missed}`: the surcharge is then {amount:eur} "
                    "net ({clause}).",
                    what=what,
                    day=span.after(since),
                    missed=missed,
                    amount=tier.regular_surcharge,
                    clause=terms.regular_price.clause,
                )
            )


def _status(unit: Unit, site: Standing, today: date) -> Text:
    if not unit.run.in_time:
        return _("signed too late")
    if not unit.run.holds:
        return _("does not count: last day {day}", day=unit.run.end)
    if unit.run.hold_until < today:
        return _("completed")
    return _("counts") if unit in site.needed else _("counts, spare")
