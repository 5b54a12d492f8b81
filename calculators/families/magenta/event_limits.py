"""Work out the limits after a change of terms, a move, a death, poor service or an order."""

from typing import Annotated

from calculators import vocabulary as v
from calculators.answer import Answer
from calculators.arguments import Arg, Inputs, one_of
from calculators.calculation import Context, calculation
from calculators.contracts.limits import Limit, limits_answer
from calculators.contracts.notice import MONTH_ENDS, NoticeRule
from calculators.families.magenta.edition import (
    edition,
    every_family,
    general_source,
    general_terms,
    subscriptions,
    with_general_terms,
)
from calculators.families.magenta.term import TermQuestion, agreed_months, latest_term, notice_rule
from calculators.terms.sections import Span
from calculators.text import _


class ChangeInputs(Inputs):
    announced: Annotated[v.Day | None, Arg(_("Announced"), "mitgeteilt", "ankündigung")] = None
    effective: Annotated[v.Day | None, Arg(_("Effective"), "wirksam", "ab")] = None
    family: v.FamilyName | None = None


class MoveInputs(TermQuestion):
    start: v.Start
    months: v.Months | None = None
    notice: v.Notice | None = None
    consumer: v.Consumer = True
    family: v.FamilyName | None = None


class DeathInputs(Inputs):
    learned: Annotated[v.Day, Arg(_("Provider informed"), "erfahren", "kenntnis", "gemeldet")]
    family: v.FamilyName | None = None


class FaultInputs(Inputs):
    demanded: Annotated[v.Day, Arg(_("Written demand"), "aufgefordert", "aufforderung")]
    family: v.FamilyName | None = None


class InstallInputs(Inputs):
    ready: Annotated[v.Day | None, Arg(_("Customer ready"), "bereit")] = None
    offer_ends: Annotated[v.Day | None, Arg(_("Offer ends"), "aktionsende")] = None


@calculation(
    "term",
    "change",
    "änderung",
    "vertragsänderung",
    "preiserhöhung",
    title=_("Notice of a change for the worse"),
    example="announced=2027-01-15",
    families=every_family,
)
def change(inputs: ChangeInputs, context: Context) -> Answer:
    known = inputs.announced or inputs.effective
    if known is None:
        raise one_of("announced", "effective")
    terms = edition(context, inputs.family)
    written = terms.general.change_notice if terms.general else None
    rule = terms.stated(context.terms.law.on(known).change_notice or written)
    name = "earliest_effective" if inputs.announced else "announce_by"
    count = Span.after if inputs.announced else Span.before
    day = count(rule, known)
    as_written = count(written, known) if written else None
    headline = (
        _("The change can take effect on {day} at the earliest", day=day)
        if inputs.announced
        else _("The change must be announced by {day}", day=day)
    )
    answer = Answer(headline, {name: day, "as_written": as_written}, sources=general_source(terms))
    if written:
        by_contract = _("By the contract, {span} before: {day}", span=written.text, day=as_written)
        answer.step(by_contract, written.clause)
    if rule is not written:
        by_law = _("The law requires {months} months: {day}", months=rule.months, day=day)
        answer.step(by_law, rule.clause)
    answer.step(
        _("Until it takes effect the customer may leave free of charge"), (written or rule).clause
    )
    answer.note(
        _(
            "None of this holds for an increase under the index clause: that gives no right to "
            "leave free of charge ({clause}).",
            clause=context.law.index_increases.clause,
        )
    )
    if inputs.announced and inputs.effective and inputs.effective < day:
        answer.note(_("{day} is too early.", day=inputs.effective))
    return answer


@calculation(
    "term",
    "move",
    "umzug",
    "übersiedlung",
    title=_("Leaving after a move to where there is no service"),
    example="start=2026-03-15",
    families=every_family,
    more_facts=latest_term,
)
def move(inputs: MoveInputs, context: Context) -> Answer:
    terms = edition(context, inputs.family, inputs.start)
    months = agreed_months(inputs.months, terms)
    notice = inputs.notice or context.today
    limit = inputs.limit(context, inputs.start, consumer=inputs.consumer)
    ordinary = notice_rule(terms, inputs.start, months, limit)
    right = context.terms.law.on(inputs.start).move_notice if inputs.consumer else None
    rules = [ordinary, NoticeRule(right, MONTH_ENDS, inputs.start)] if right else [ordinary]
    answer = min(rules, key=lambda rule: rule.earliest_end(notice)).answer(notice)
    answer.sources = terms.documents
    answer.assumed = {"months": months, "notice": notice}
    as_written = answer.values["as_written"] = ordinary.earliest_end(notice)
    answer.step(
        _("By the contract a move is no cause to leave, so it ends on {day}", day=as_written),
        (terms.general.move if terms.general else terms.term).clause,
    )
    if right:
        answer.step(
            _(
                "By law, where the service is unavailable: {months} months to a month's end, {day}",
                months=right.months,
                day=rules[1].earliest_end(notice),
            ),
            right.clause,
        )
    else:
        answer.note(
            _(
                "The statutory right to leave after a move covers consumers' contracts made under "
                "the TKG 2021."
            )
        )
    return answer


@calculation(
    "term",
    "death",
    "tod",
    "todesfall",
    "erben",
    "heirs",
    title=_("Magenta: heirs taking over"),
    example="learned=2026-12-10",
    families=with_general_terms,
)
def death(inputs: DeathInputs, context: Context) -> Answer:
    general, sources = general_terms(context, inputs.family)
    answer = limits_answer(
        [Limit("heirs_due", _("An heir can take over until"), inputs.learned, general.heirs)],
        sources,
    )
    answer.step(
        _(
            "Otherwise the contract ends with the death; the estate owes the fees until the "
            "provider knew"
        ),
        general.heirs.clause,
    )
    return answer


@calculation(
    "term",
    "fault",
    "störung",
    "mangel",
    "poor-service",
    title=_("Magenta: leaving over poor service"),
    example="demanded=2026-12-07",
    families=with_general_terms,
)
def fault(inputs: FaultInputs, context: Context) -> Answer:
    general, sources = general_terms(context, inputs.family)
    rule = general.poor_service
    answer = limits_answer(
        [Limit("remedy_due", _("Service restored by"), inputs.demanded, rule)], sources
    )
    answer.step(
        _(
            "If it still falls short in essential points, the customer may leave at once and free "
            "of charge"
        ),
        rule.clause,
    )
    return answer


@calculation(
    "term",
    "install",
    "installation",
    "bereitstellung",
    "herstellung",
    title=_("Magenta: the latest day for installation"),
    example="ready=2027-01-04",
    families=subscriptions(lambda terms: terms.installation_time),
)
def install(inputs: InstallInputs, context: Context) -> Answer:
    if not (inputs.ready or inputs.offer_ends):
        raise one_of("ready", "offer_ends")
    cable = edition(context, "cable")
    ftth = edition(context, "ftth")
    limits = [
        Limit(
            "install_due",
            _("Cable connection working by"),
            inputs.ready,
            cable.stated(cable.installation_time),
        ),
        Limit(
            "offer_install_due",
            _("FTTH offer installed by"),
            inputs.offer_ends,
            ftth.stated(ftth.installation_time),
        ),
    ]
    answer = limits_answer(limits, [terms.sources["prices"] for terms in (cable, ftth)])
    if inputs.ready:
        answer.note(_("Digging, building work and permits extend this by the time they take."))
    return answer
