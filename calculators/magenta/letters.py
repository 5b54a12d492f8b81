"""What a subscription's letters say besides what those of any family do."""

from dataclasses import replace

from calculators.action import RECORD_END
from calculators.answer import Refusal
from calculators.claims import Account
from calculators.deadline import DeadlineKind
from calculators.letter import Letter
from calculators.magenta import money_due
from calculators.magenta.deadlines import deadlines
from calculators.magenta.edition import edition
from calculators.magenta.events import Cause, noted_equipment
from calculators.magenta.residual import Leaving
from calculators.magenta.stored_fees import SubscriptionFees
from calculators.magenta.term import stored_rule
from calculators.term_letters import notice_letter, term_end_letter
from calculators.text import _, neutral
from calculators.workdays import extended


def confirmation(fees: SubscriptionFees, account: Account) -> Letter:
    contract, context = fees.contract, fees.context
    for gap in money_due.gaps(fees):
        raise Refusal(gap, None, [RECORD_END._replace(words={"ended": str(contract.ended)})])
    whole = replace(account, claims=[claim for claim in money_due.claims(fees) if claim.amount])
    letter = notice_letter(stored_rule(contract, context), fees, whole)
    if leaving := money_due.recorded_leaving(fees):
        _say_cause(leaving, letter)
    _note_usual_term(fees, letter)
    years = range(context.today.year, (fees.last_day or context.today).year + 1)
    for each in deadlines(fees, years):
        if each.kind is DeadlineKind.SERVICE_FEE and each.due >= context.today:
            letter.say(
                "Am {day} wird noch die jährliche Servicepauschale von {fee:eur} inkl. USt. fällig "
                "({clause}).",
                day=each.due,
                fee=each.stake,
                clause=each.clause,
            )
            letter.notes += each.caveats
    _say_equipment(fees, letter)
    return letter


def _say_cause(leaving: Leaving, letter: Letter) -> None:
    if leaving.cause in (Cause.DEATH, Cause.CUSTOMER):
        letter.say("{reason} ({clause}).", reason=leaving.reckoning, clause=leaving.clause)
    if leaving.cause is Cause.DEATH:
        letter.notes.append(_("The customer has died. Address the letter to the heirs."))


def _note_usual_term(fees: SubscriptionFees, letter: Letter) -> None:
    contract = fees.contract
    usual = edition(fees.context, contract.family, contract.start).term.months
    if contract.months is None:
        letter.rests_on("months", usual)


def _say_equipment(fees: SubscriptionFees, letter: Letter) -> None:
    contract, noted = fees.contract, noted_equipment(fees.contract)
    general = edition(fees.context, contract.family, contract.start).general
    if not (general and fees.last_day) or (noted and not (noted.modems or noted.boxes)):
        return
    if contract.returned:
        letter.say("Ihre Geräte haben wir am {day} zurückerhalten.", day=contract.returned)
        return
    rule = general.equipment
    due = rule.after(fees.last_day)
    if noted and noted.missing and extended(due) < fees.context.today:
        letter.say("Bitte geben Sie die überlassenen Geräte umgehend zurück.")
        return
    moved = neutral(" (arbeitsfrei, daher bis {day})", day=extended(due))
    letter.set_out(
        neutral(
            "Rückgabe der Geräte bis: {day}{moved}",
            day=due,
            moved=moved if extended(due) != due else "",
        )
    )
    letter.say(
        "Werden die überlassenen Geräte nicht rechtzeitig zurückgegeben, fallen {handling:eur} "
        "Bearbeitungsentgelt an, dazu bis zu {modem:eur} je Modem und {box:eur} je Box, jeweils "
        "inkl. USt. ({clause}).",
        handling=rule.handling,
        modem=rule.modem,
        box=rule.box,
        clause=rule.clause,
    )


def term_end(fees: SubscriptionFees) -> Letter:
    contract, context = fees.contract, fees.context
    terms = edition(context, contract.family, contract.start)
    rule, consumer = stored_rule(contract, context), contract.consumer is not False
    letter = term_end_letter(rule, fees, terms.notice.how, consumer=consumer)
    letter.notes += terms.borrowing
    _note_usual_term(fees, letter)
    return letter
