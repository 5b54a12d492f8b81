"""Confirm the end of a Sorglospaket: of the add-on, of its base contract, or of both."""

from datetime import date
from itertools import count

from calculators.answer import Refusal
from calculators.base.periods import DAY
from calculators.contracts.letter_kind import SharedLetter
from calculators.contracts.notice_events import base_notice
from calculators.families.sorglos.booking import Booking
from calculators.families.sorglos.indexation import resumed
from calculators.families.sorglos.stored_fees import SorglosFees, name_the_clause
from calculators.index.table import base_year
from calculators.letters.letter import Letter, sure
from calculators.letters.term_letters import last_day_to_confirm, say_fees_until
from calculators.notices.recording import for_both_step
from calculators.text import _, neutral


def confirmation(booking: Booking, fees: SorglosFees) -> Letter:
    add_on_end = last_day_to_confirm(booking.rule, fees)
    if add_on_end < booking.term_end:
        raise Refusal(_("It ends within the minimum term, and the terms do not say what is owed."))
    closed = fees.contract.closed
    letter = _opening(booking, fees, add_on_end)
    if closed is None or closed > add_on_end >= fees.context.today:
        _say_what_goes_on(booking, fees, add_on_end, letter)
    if (closed or date.max) > max(add_on_end, fees.context.today):
        _say_indexation(booking, fees, add_on_end, letter)
    if closed is None:
        letter.notes.append(_("If the base contract ends too, record that before you send this."))
        if given := booking.rule.given(fees.contract):
            letter.next_steps.append(for_both_step(given))
        return letter
    say_fees_until(closed, fees, letter)
    letter.say(
        "Für die Zeit nach dem {day} fallen keine Entgelte an. Bereits gestellte Rechnungen "
        "bleiben davon unberührt.",
        day=closed,
    )
    return letter


def _opening(booking: Booking, fees: SorglosFees, add_on_end: date) -> Letter:
    contract = fees.contract
    closed = contract.closed
    base = base_notice(contract)
    given = booking.rule.latest_notice(contract)
    if given and not base and (given > add_on_end or (closed and closed > add_on_end)):
        # The notice is dated after the add-on's end, or the base contract ends later without one.
        # Either way it did not cause the end that this letter confirms, so it is not cited.
        given = None
    if closed is None:
        what = "des Zusatzpakets „Sorglospaket“"
    elif closed > add_on_end or (base and not base.with_add_on):
        what = "des Basisvertrags"
    else:
        what = "des Zusatzpakets „Sorglospaket“ und des Basisvertrags"
    ending = "Kündigung" if given else "Beendigung"
    topic = neutral("Bestätigung der {ending} {what}", ending=ending, what=what)
    letter = Letter(SharedLetter.NOTICE, contract, topic)
    letter.say(
        "wir bestätigen die Kündigung {what} vom {given} ({clause})."
        if given
        else "wir bestätigen die Beendigung {what}.",
        what=what,
        given=given,
        clause=booking.rule.notice.clause,
    )
    if closed == add_on_end:
        letter.set_out(neutral("Letzter Vertragstag: {day}", day=closed))
    else:
        lines = [neutral("Letzter Tag des Zusatzpakets: {day}", day=add_on_end)]
        if closed:
            lines.append(neutral("Letzter Tag des Basisvertrags: {day}", day=closed))
        letter.set_out(*lines)
    return letter


def _say_what_goes_on(booking: Booking, fees: SorglosFees, end: date, letter: Letter) -> None:
    """Say that the base contract runs on, and at which fee."""
    contract = fees.contract
    frozen = fees.on(end)
    if frozen is None:
        raise Refusal(_("No fee is recorded, so the letter cannot say what is billed afterwards."))
    current = fees.on(max(end + DAY, fees.context.today)) or frozen
    letter.say(
        "Ihr Basisvertrag über den Internetanschluss läuft {how_long} weiter. Mit dem Zusatzpaket "
        "enden nur dessen Leistungen, insbesondere die Preisgarantie und die höhere Bandbreite "
        "({clause}).",
        how_long=neutral("bis zum {day}", day=contract.closed)
        if contract.closed
        else "unbefristet",
        clause=booking.terms.bandwidth.clause,
    )
    amount = sure(current, contract)
    letter.say(
        "Das monatliche Entgelt bleibt zunächst bei {fee:eur}. {caught_up}"
        if amount == frozen.amount and not frozen.known_from
        else "Das monatliche Entgelt beträgt derzeit {fee:eur}. {caught_up}",
        fee=amount,
        caught_up=neutral(
            "Für die Zeit des Zusatzpakets wird keine Wertsicherung nachgeholt ({clause}).",
            clause=booking.terms.freeze.clause,
        ),
    )


def _say_indexation(booking: Booking, fees: SorglosFees, end: date, letter: Letter) -> None:
    """Say when the base contract's fee is next adjusted, unless the contract has ended by then."""
    contract = fees.contract
    today = fees.context.today
    clause = resumed(booking.terms, end, contract.clause, fees.context)
    if clause is None:
        letter.say(
            "Ab dem {day} gilt wieder die Wertsicherung laut Ihrem Basisvertrag ({clause}).",
            day=booking.rule.periods.end_of(end) + DAY,
            clause=booking.terms.own_index.clause,
        )
        letter.notes.append(name_the_clause(booking.terms))
        return
    days = (clause.first.replace(year=year) for year in count(clause.first.year))
    day = next(day for day in days if day >= today)
    if day <= (contract.closed or day):
        letter.say(
            "Nach dem Ende des Zusatzpakets ist das Entgelt nach dem {series} wertgesichert; "
            "{which} Anpassungstermin ist der {day} ({clause}).",
            series=f"VPI {base_year(clause.series)}",
            which="erster" if day == clause.first else "nächster",
            day=day,
            clause=clause.clause,
        )
