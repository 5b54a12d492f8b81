"""Work out what is left to invoice once a subscription has ended.

A fact that is not recorded never gives rise to a claim.
"""

from collections.abc import Iterator
from datetime import date

from calculators.base.periods import DAY
from calculators.base.workdays import extended
from calculators.contracts.claims import Claim
from calculators.contracts.contract import Contract
from calculators.families.magenta.edition import edition
from calculators.families.magenta.events import Cause, early_end, noted_equipment, returned_by
from calculators.families.magenta.exit import facts_of_leaving
from calculators.families.magenta.residual import Leaving
from calculators.families.magenta.stored_fees import SubscriptionFees
from calculators.families.magenta.term import agreed_months, is_consumer, stored_rule, term_limit
from calculators.families.magenta.terms import Equipment
from calculators.text import Text, _, join, neutral


def claims(fees: SubscriptionFees) -> Iterator[Claim]:
    if fees.last_day is None:
        return
    if leaving := recorded_leaving(fees):
        fee = fees.on(leaving.leave)
        yield Claim(
            _("Remaining fees"),
            leaving.leave + DAY,
            leaving.amount,
            neutral("{reckoning}.", reckoning=leaving.reckoning),
            leaving.clause,
            (*(fee.remarks if fee else ()), *leaving.caveats),
            fee.ways_to_settle if fee else (),
            _for_customer(leaving),
        )
    if general := fees.terms.general:
        yield from _late_equipment(fees, general.equipment, fees.last_day)


def _for_customer(leaving: Leaving) -> Text:
    """Word the calculation for a letter, with why it starts later or uses a lower fee."""
    sentences = []
    if free_until := leaving.free_until:
        free = neutral("Für die Gratismonate bis zum {day} fällt nichts an.", day=free_until)
        sentences.append(free)
    sentences.append(neutral("{reckoning}.", reckoning=leaving.reckoning))
    sentences += (
        neutral("Die Senkung des Entgelts ab {day} ist berücksichtigt.", day=each.first_day)
        for each in leaving.reductions
    )
    return join(sentences, " ")


def return_by_heirs(contract: Contract, rule: Equipment) -> Iterator[Text]:
    """Warn that the period for the return may not bind heirs, who can still take over."""
    early = early_end(contract)
    if early and early.cause is Cause.DEATH:
        yield _(
            "The period for the return ({clause}) ends on {day}, but it is written for a notice, "
            "and heirs may take the contract over at least until then. Check before charging them.",
            clause=rule.clause,
            day=extended(rule.after(early.on)),
        )


def gaps(fees: SubscriptionFees) -> Iterator[Text]:
    contract = fees.contract
    rule = stored_rule(fees.contract, fees.context)
    early = early_end(contract)
    if early and early.cause is Cause.DEATH and early.on > fees.context.today:
        yield _("`ended` is the day of death, but {day} is still ahead. Check it.", day=early.on)
    if not (contract.ended and (bound_until := rule.bound_until(contract.ended))):
        return
    if contract.ended >= (ordinary := rule.periods.end_of(bound_until)):
        return
    if not early:
        yield _(
            "It ends before the earliest ordinary end, {day}. Remaining fees are claimed only once "
            "you record the end with its cause.",
            day=ordinary,
        )
    elif recorded_leaving(fees) is None:
        yield _("What is owed after a move depends on the day of notice. Record that too.")


def doubts(fees: SubscriptionFees) -> Iterator[Text]:
    """Point out a last day that comes sooner than ordinary notice allows."""
    contract = fees.contract
    leaving = leaving_on_last_day(fees)
    if leaving is None or leaving.cause not in (Cause.NONE, Cause.MOVE):
        return
    ordinary = stored_rule(contract, fees.context)
    rules = filter(None, (ordinary, leaving.by_law))
    rule = min(rules, key=lambda each: each.earliest_end(leaving.notice))
    allowed = rule.earliest_end(leaving.notice)
    if leaving.leave >= allowed:
        return
    given_up = leaving.fees_after(leaving.until, allowed)
    if given := ordinary.given(contract):
        yield rule.too_soon(given, leaving.leave, given_up, fees.vat)
    elif given_up and early_end(contract):
        yield _(
            "No notice is recorded. One given on {day} would end the contract on {allowed} "
            "({clause}), which is {amount:eur} {vat} more in fees.",
            day=leaving.notice,
            allowed=allowed,
            clause=rule.notice.clause,
            amount=given_up,
            vat=fees.vat,
        )


def recorded_leaving(fees: SubscriptionFees) -> Leaving | None:
    """Return the early end that is recorded with its cause, if its cost can be worked out.

    The cost is unknown where the statutory right after a move applies and no notice is recorded.
    """
    contract = fees.contract
    if not (early_end(contract) and (leaving := leaving_on_last_day(fees))):
        return None
    given = stored_rule(contract, fees.context).given(contract)
    return None if leaving.by_law and not given else leaving


def leaving_on_last_day(fees: SubscriptionFees) -> Leaving | None:
    """Return the leaving on the recorded end. A missing cause counts as ``Cause.NONE``."""
    contract = fees.contract
    context = fees.context
    if not (contract.ended and (fee := fees.on(contract.ended))):
        return None
    facts = facts_of_leaving(contract, context, {})
    terms = edition(context, contract.family, facts["start"])
    consumer = is_consumer(contract)
    return Leaving(
        terms,
        context.terms.law,
        fee.amount,
        facts["start"],
        agreed_months(facts["months"], terms),
        contract.ended,
        facts["notice"] or min(context.today, contract.ended),
        facts["cause"] or Cause.NONE,
        consumer=consumer,
        free_from=fees.first_day if facts["promo"] else None,
        limit=term_limit(context, facts["start"], consumer=consumer),
        stored=fees,
    )


def _late_equipment(fees: SubscriptionFees, rule: Equipment, last_day: date) -> Iterator[Claim]:
    noted = noted_equipment(fees.contract)
    returned = returned_by(fees.contract, fees.context.today)
    due = extended(rule.after(last_day))
    modems, boxes = (noted.modems, noted.boxes) if noted else (1, 0)
    late = returned > due if returned else bool(noted and noted.missing)
    if not (late and (modems or boxes)):
        return
    ceiling = rule.penalty(modems, boxes)
    credit_until = rule.credit.after(last_day)
    penalty = _(
        "A penalty of up to {ceiling:eur} may come on top. It is credited on return by {day}.",
        ceiling=ceiling,
        day=credit_until,
    )
    is_credited = returned is not None and returned <= extended(credit_until)
    if is_credited:
        penalty = _(
            "It came back on {day}, so a penalty of up to {ceiling:eur} no longer applies; any "
            "that was charged is credited.",
            ceiling=ceiling,
            day=returned,
        )
    basis = _("The equipment was not back by {day}. {penalty}", day=due, penalty=penalty)
    in_letter = neutral(
        "Die überlassenen Geräte waren bis zum {due} zurückzugeben. {outcome}",
        due=due,
        outcome=neutral(
            "Wir haben sie erst am {returned} erhalten. Eine allenfalls verrechnete Pönale "
            "schreiben wir Ihnen gut."
            if is_credited
            else "Da das nicht geschehen ist, behalten wir uns zusätzlich eine Pönale von bis zu "
            "{ceiling:eur} vor; bei einer Rückgabe bis zum {until} wird sie gutgeschrieben.",
            returned=returned,
            ceiling=ceiling,
            until=credit_until,
        ),
    )
    title = _("Handling fee")
    caveats = tuple(return_by_heirs(fees.contract, rule))
    yield Claim(
        title, due + DAY, rule.handling, basis, rule.clause, caveats, for_customer=in_letter
    )
