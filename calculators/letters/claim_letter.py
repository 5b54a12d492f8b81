"""Write the letter that an invoice for money due rests on."""

from calculators.answer import Refusal
from calculators.contracts.claims import Account, Invoiced, Waived
from calculators.contracts.letter_kind import SharedLetter
from calculators.letters.letter import Letter, vat_in_words, with_vat
from calculators.text import Text, _, neutral


def claim_letter(account: Account, situation: Text | None) -> Letter:
    """Write the letter that explains the amount due or, if none is left, the amount invoiced."""
    contract = account.contract
    invoiced = account.total(Invoiced)
    if not (account.claims and (account.due or invoiced)):
        raise Refusal(_("Nothing has fallen due on {ref}, or all is waived.", ref=contract.ref))
    if account.total() > account.fallen_due:
        raise Refusal(account.caveats[-1])
    account.check_sure()
    percent = account.context.law.vat.percent
    letter = Letter(SharedLetter.CLAIM, contract, neutral("Grundlage der Verrechnung"))
    letter.say("wir legen Ihnen dar, wie sich der Betrag ergibt, den wir Ihnen verrechnen.")
    if situation:
        letter.say("{situation}", situation=situation)
    for claim in account.claims:
        letter.say(
            "{title} ({clause}), Stichtag {day}: {amount:eur} {vat}\n{basis}",
            title=claim.title,
            clause=claim.clause,
            day=claim.due,
            amount=claim.amount,
            vat=vat_in_words(account),
            basis=claim.for_customer or claim.basis,
        )
    say_settled(account, letter)
    letter.set_out(*with_vat(*account.net_and_gross(account.due or invoiced), percent))
    letter.say(
        "Die Rechnung darüber erhalten Sie gesondert."
        if account.due
        else "Diesen Betrag haben wir Ihnen bereits in Rechnung gestellt."
    )
    letter.notes += account.caveats
    letter.next_steps += account.ways_to_settle[:1]
    return letter


def say_settled(account: Account, letter: Letter) -> None:
    # "USt." brings its own full stop.
    vat = vat_in_words(account).render("de").removesuffix(".") + "."
    if waived := account.total(Waived):
        letter.say("Davon erlassen wir Ihnen {amount:eur} {vat}", amount=waived, vat=vat)
    if (invoiced := account.total(Invoiced)) and account.due:
        letter.say("Bereits verrechnet sind {amount:eur} {vat}", amount=invoiced, vat=vat)
