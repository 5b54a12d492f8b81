"""Word each cause of a subscription's end for a letter, with the clause that it rests on."""

from datetime import date

from calculators.base.workdays import extended
from calculators.families.magenta.events import Cause
from calculators.families.magenta.residual import Leaving
from calculators.letters.letter import Letter
from calculators.letters.term_letters import period_in_words
from calculators.text import Text, _, neutral

TOPICS = {
    Cause.CUSTOMER: "Bestätigung der außerordentlichen Kündigung",
    Cause.PROVIDER: "Auflösung aus wichtigem Grund",
    Cause.DEATH: "Vertragsende durch Todesfall",
    Cause.MOVE: "Bestätigung der Kündigung wegen Umzugs",
}


def opening(leaving: Leaving, given: date | None) -> Text:
    """Return the first sentence of the confirmation, for any cause but a plain departure."""
    notice_date = neutral(" vom {day}", day=given) if given else ""
    termination = _in_brackets(leaving.terms.term.termination_clause)
    match leaving.cause:
        case Cause.CUSTOMER:
            return neutral(
                "wir bestätigen Ihre außerordentliche Kündigung{dated} aus wichtigem Grund{cited}.",
                dated=notice_date,
                cited=termination,
            )
        case Cause.PROVIDER:
            return neutral(
                "wir teilen Ihnen mit, dass wir Ihren Vertrag aus wichtigem Grund außerordentlich "
                "gekündigt haben{cited}.",
                cited=termination,
            )
        case Cause.DEATH:
            return neutral("zu Ihrem Verlust sprechen wir Ihnen unser aufrichtiges Beileid aus.")
    return neutral("wir bestätigen Ihre Kündigung{dated} wegen Ihres Umzugs.", dated=notice_date)


def consequence(leaving: Leaving) -> Text | None:
    """Say what the cause of the end means for the remaining fees."""
    general = leaving.terms.general
    term = leaving.terms.term
    match leaving.cause:
        case Cause.CUSTOMER:
            return neutral(
                "Da Sie berechtigt aus wichtigem Grund gekündigt haben, fallen keine Restentgelte "
                "an{cited}.",
                cited=_in_brackets(leaving.terms.good_cause_clauses),
            )
        case Cause.PROVIDER if leaving.amount:
            return neutral(
                "Bei einer außerordentlichen Kündigung durch uns aus wichtigem Grund bleiben die "
                "monatlichen Grundentgelte bis zum Ende der Mindestvertragsdauer am {day} zu "
                "bezahlen ({clause}).",
                day=leaving.until,
                clause=term.for_cause_clause or term.clause,
            )
        case Cause.DEATH:
            return neutral(
                "Der Vertrag endet mit dem Tod; Restentgelte fallen nicht an{cited}.",
                cited=_in_brackets(general.heirs.clause if general else None),
            )
        case Cause.MOVE if by_law := leaving.by_law:
            return neutral(
                "Da wir unsere Leistung an Ihrem neuen Wohnsitz nicht anbieten, können Sie auch "
                "während der Mindestvertragsdauer mit einer Frist von {period} zum Monatsende "
                "kündigen ({clause}). Grundentgelte fallen daher nur bis zum {day} an.",
                period=period_in_words(by_law.notice),
                clause=by_law.notice.clause,
                day=leaving.until,
            )
        case Cause.MOVE if leaving.amount:
            return neutral(
                "Ein Umzug ist nach Ihrem Vertrag kein Grund für eine außerordentliche "
                "Kündigung{cited}. Die Grundentgelte sind daher bis zum frühestmöglichen "
                "ordentlichen Kündigungstermin zu bezahlen.",
                cited=_in_brackets(general.move.clause if general else None),
            )
        case Cause.NONE if leaving.amount:
            return neutral(
                "Da der Vertrag vorzeitig endet, sind die Grundentgelte bis zum frühestmöglichen "
                "ordentlichen Kündigungstermin zu bezahlen, dem {day}.",
                day=leaving.until,
            )
    return None


def say_rights_of_heirs(
    leaving: Leaving, learned: date | None, today: date, letter: Letter
) -> None:
    if (general := leaving.terms.general) is None:
        return
    heirs = general.heirs
    if learned is None:
        last_day: Text | str = ""
        letter.notes.append(
            _("The letter names no last day for the heirs. Add `learned` with `/contract close …`.")
        )
    else:
        until = extended(heirs.after(learned))
        last_day = neutral(
            " Wir haben am {learned} davon erfahren; die Frist {ends} daher am {until}.",
            learned=learned,
            ends="endete" if until < today else "endet",
            until=until,
        )
    letter.say(
        "Eine erbberechtigte Person kann binnen {period}, nachdem wir vom Todesfall erfahren "
        "haben, erklären, in den Vertrag eintreten zu wollen ({clause}).{last_day}",
        period="zwei Wochen" if heirs.days == 14 else period_in_words(heirs),
        clause=heirs.clause,
        last_day=last_day,
    )
    letter.say(
        "Für Entgelte, die zwischen dem Tod und unserer Kenntnis davon angefallen sind, haften, "
        "soweit gesetzlich zulässig, der Nachlass und nach der Einantwortung die Erben."
    )


def _in_brackets(clause: str | None) -> str:
    return f" ({clause})" if clause else ""
