"""Write the parts of a subscription's letters that are not common to all families."""

from dataclasses import replace

from calculators.answer import Refusal
from calculators.base.workdays import extended
from calculators.contracts.action import RECORD_END
from calculators.contracts.claims import Account
from calculators.contracts.contract import Contract
from calculators.contracts.letter_kind import SharedLetter
from calculators.contracts.notice import NoticeRule
from calculators.families.magenta import cause_wording, money_due
from calculators.families.magenta.deadlines import SubscriptionDeadline, deadlines
from calculators.families.magenta.events import Cause, early_end, noted_equipment, returned_by
from calculators.families.magenta.residual import Leaving
from calculators.families.magenta.stored_fees import SubscriptionFees
from calculators.families.magenta.term import is_consumer, stored_rule
from calculators.letters.claim_letter import claim_letter
from calculators.letters.letter import Letter
from calculators.letters.term_letters import (
    last_day_to_confirm,
    say_claims,
    say_fees_until,
    say_shortened,
    shortening,
    term_end_letter,
)
from calculators.text import join, neutral


def confirmation(fees: SubscriptionFees, account: Account) -> Letter:
    contract = fees.contract
    context = fees.context
    for gap in money_due.gaps(fees):
        raise Refusal(gap, None, [RECORD_END._replace(words={"ended": str(contract.ended)})])
    rule = stored_rule(contract, context)
    last_day = last_day_to_confirm(rule, fees)
    full_account = replace(
        account, claims=[claim for claim in money_due.claims(fees) if claim.amount]
    )
    full_account.check_sure()
    early = early_end(contract)
    leaving = money_due.leaving_on_last_day(fees) if early else None
    letter = _opening(rule, leaving, contract)
    letter.set_out(neutral("Letzter Vertragstag: {day}", day=last_day))
    recorded = money_due.recorded_leaving(fees)
    consequence = cause_wording.consequence(recorded) if recorded else None
    if consequence:
        letter.say("{it}", it=consequence)
    if early and leaving and early.cause is Cause.DEATH:
        cause_wording.say_rights_of_heirs(leaving, early.learned, context.today, letter)
    else:
        say_fees_until(last_day, fees, letter)
    if leaving is None or (leaving.amount and not leaving.by_law):
        say_shortened(rule, letter)
    if not (consequence or full_account.claims):
        letter.say("Restentgelte für die Zeit nach dem Vertragsende fallen nicht an.")
    say_claims(full_account, letter)
    letter.notes += [*money_due.doubts(fees), *rule.other_readings(contract, context.today)]
    _note_usual_term(fees, letter)
    years = range(context.today.year, (fees.last_day or context.today).year + 1)
    for deadline in deadlines(fees, years):
        if deadline.kind is SubscriptionDeadline.SERVICE_FEE and deadline.due >= context.today:
            letter.say(
                "Am {day} wird noch die jährliche Servicepauschale von {fee:eur} inkl. USt. fällig "
                "({clause}).",
                day=deadline.due,
                fee=deadline.stake,
                clause=deadline.clause,
            )
            letter.notes += deadline.caveats
    _say_equipment(fees, letter)
    return letter


def _opening(rule: NoticeRule, leaving: Leaving | None, contract: Contract) -> Letter:
    given = rule.given(contract)
    if leaving and leaving.cause is not Cause.NONE:
        topic = cause_wording.TOPICS[leaving.cause]
        first = cause_wording.opening(leaving, given)
    elif given:
        topic = "Bestätigung der Kündigung"
        first = neutral(
            "wir bestätigen die Kündigung vom {day} ({clause}).",
            day=given,
            clause=rule.notice.clause,
        )
    else:
        topic = "Bestätigung des Vertragsendes"
        first = neutral("wir bestätigen die Beendigung des Vertrags.")
    letter = Letter(SharedLetter.NOTICE, contract, neutral(topic))
    letter.say("{it}", it=first)
    return letter


def basis_of_invoice(fees: SubscriptionFees, account: Account) -> Letter:
    leaving = money_due.recorded_leaving(fees)
    situation = [neutral("Der Vertrag endete am {day}.", day=fees.last_day)]
    if leaving and leaving.amount:
        shortened = None if leaving.by_law else shortening(leaving.rule)
        situation += filter(None, [cause_wording.consequence(leaving), shortened])
    letter = claim_letter(account, join(situation, " "))
    letter.notes += money_due.doubts(fees)
    if leaving and leaving.amount:
        _note_usual_term(fees, letter)
    return letter


def _note_usual_term(fees: SubscriptionFees, letter: Letter) -> None:
    if fees.contract.months is None:
        letter.rests_on("months", fees.terms.term.months)


def _say_equipment(fees: SubscriptionFees, letter: Letter) -> None:
    contract = fees.contract
    noted = noted_equipment(fees.contract)
    general = fees.terms.general
    if not (general and fees.last_day) or (noted and not (noted.modems or noted.boxes)):
        return
    if returned := returned_by(contract, fees.context.today):
        letter.say("Die überlassenen Geräte haben wir am {day} zurückerhalten.", day=returned)
        return
    rule = general.equipment
    if to_heirs := [*money_due.return_by_heirs(contract, rule)]:
        letter.say(
            "Tritt niemand in den Vertrag ein, geben Sie die überlassenen Geräte bitte zurück, "
            "sobald das feststeht."
        )
        letter.notes += to_heirs
        return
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
    rule = stored_rule(fees.contract, fees.context)
    letter = term_end_letter(rule, fees, fees.terms.notice.how, consumer=is_consumer(fees.contract))
    letter.notes += fees.terms.borrowing
    _note_usual_term(fees, letter)
    return letter
