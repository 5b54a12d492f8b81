"""Write the letters that confirm a notice, and that tell of the minimum term's end."""

from datetime import date

from calculators.answer import Refusal
from calculators.base.workdays import working_day_by
from calculators.contracts.claims import Account
from calculators.contracts.letter_kind import SharedLetter
from calculators.contracts.notice import RECORD_NOTICE, NoticeRule
from calculators.fees.answers import reductions_owed
from calculators.fees.fee import Fees
from calculators.letters.claim_letter import say_settled
from calculators.letters.letter import Letter, sure, vat_after_fee, vat_in_words
from calculators.terms.sections import Span
from calculators.text import Text, _, join, neutral


def last_day_to_confirm(rule: NoticeRule, fees: Fees) -> date:
    """Return the recorded last day, or refuse if there is nothing to confirm yet."""
    contract = fees.contract
    if (last_day := rule.last_day(contract)) is None:
        reason = _("No notice and no end is recorded for {ref}.", ref=contract.ref)
        raise Refusal(reason, None, [RECORD_NOTICE])
    if (given := rule.latest_notice(contract)) and given > fees.context.today:
        raise Refusal(_("The notice is recorded for {day}, which is still ahead.", day=given))
    return last_day


def say_fees_until(last_day: date, fees: Fees, letter: Letter) -> None:
    today = fees.context.today
    if last_day < today:
        return
    parts = [
        neutral(
            "{since}{fee:eur}{vat}",
            since="" if first == today else neutral("ab {day} ", day=first),
            fee=sure(fee, fees.contract),
            vat=vat_after_fee(fees),
        )
        for first, _last, fee in fees.between(today, last_day)
    ]
    letter.say(
        "Bis zum {day} verrechnen wir das monatliche Entgelt weiter{amounts}; vereinbarte "
        "Gutschriften bleiben aufrecht.",
        day=last_day,
        amounts=neutral(" (derzeit {parts})", parts=join(parts)) if parts else "",
    )
    for day, lower, clause in fees.reductions_after(today, last_day):
        billed = fees.on(max(day, today))
        if clause and billed and lower < billed.amount:
            letter.say(
                "Ab dem {day} steht Ihnen aus der Wertsicherung eine Senkung auf {fee:eur} zu "
                "({clause}). Was wir darüber hinaus verrechnen, schreiben wir Ihnen gut.",
                day=day,
                fee=lower,
                clause=clause,
            )
    letter.notes += reductions_owed(fees, today)


def say_claims(account: Account, letter: Letter) -> None:
    """Set out what is owed. ``account`` has all claims from the end, also later ones."""
    vat = vat_in_words(account)
    for claim in account.claims if account.due else ():
        letter.set_out(
            neutral("{title}: {amount:eur} {vat}", title=claim.title, amount=claim.amount, vat=vat)
        )
        basis = claim.for_customer or claim.basis
        letter.say("{basis} Grundlage: {clause}.", basis=basis, clause=claim.clause)
        letter.notes += claim.caveats
    if account.due and account.total():
        say_settled(account, letter)
        letter.set_out(neutral("Noch offen: {amount:eur} {vat}", amount=account.due, vat=vat))
    letter.say("Bereits gestellte Rechnungen bleiben davon unberührt.")


def term_end_letter(rule: NoticeRule, fees: Fees, how: str | None, *, consumer: bool) -> Letter:
    contract = fees.contract
    today = fees.context.today
    law = fees.context.law
    if last_day := rule.last_day(contract):
        ending = rule.ending(contract, last_day, today)
        raise Refusal(_("{end}. So there is no notice to give on this term.", end=ending))
    if rule.term_end is None:
        raise Refusal(_("{ref} has no minimum term.", ref=contract.ref))
    topic = neutral("Ende der Mindestvertragsdauer am {day}", day=rule.term_end)
    letter = Letter(SharedLetter.TERM_END, contract, topic)
    end = rule.earliest_end(today)
    # A letter must not cite the law beside a period that the law does not allow.
    limit = law.term_limit if consumer else None
    months = limit.months if limit and rule.shortened else contract.months or 0
    breaks_limit = limit is not None and limit.is_exceeded(months, rule.notice)
    letter.say(
        "die Mindestvertragsdauer Ihres Vertrags {verb} am {day} ({clause}).{duty}",
        verb="endete" if rule.term_end < today else "endet",
        day=rule.term_end,
        clause=rule.term_clause,
        duty=f" Darüber informieren wir Sie gemäß {law.term_info.clause}."
        if consumer and law.term_info and not breaks_limit
        else "",
    )
    say_shortened(rule, letter)
    _say_what_follows(rule, letter)
    if rule.renewals and consumer and law.renewal_limit:
        letter.say(
            "Nach einer automatischen Verlängerung können Sie als Verbraucherin oder Verbraucher "
            "jederzeit mit einer Frist von {period} kündigen ({clause}).",
            period=period_in_words(law.renewal_limit),
            clause=law.renewal_limit.clause,
        )
    by = rule.notice_by(end)
    letter.set_out(
        neutral("Frühestmögliches Vertragsende: {day}", day=end),
        neutral("Kündigung dafür bis spätestens: {day}", day=by),
    )
    how = how or "Bitte kündigen Sie schriftlich."
    letter.say("{how}{day_off}", how=how, day_off=_day_off_warning(by))
    if limit and breaks_limit:
        letter.notes.append(limit.warning())
    return letter


def shortening(rule: NoticeRule) -> Text | None:
    """Tell a consumer why the minimum term is shorter than their contract says."""
    if rule.shortened is None:
        return None
    return neutral(
        "Die vereinbarte Mindestvertragsdauer ist für Verbraucherinnen und Verbraucher gesetzlich "
        "auf {months} Monate begrenzt ({clause}). Das haben wir berücksichtigt.",
        months=rule.shortened.limit.months,
        clause=rule.shortened.limit.clause,
    )


def say_shortened(rule: NoticeRule, letter: Letter) -> None:
    if sentence := shortening(rule):
        letter.say("{it}", it=sentence)
        letter.notes += rule.remarks


def _say_what_follows(rule: NoticeRule, letter: Letter) -> None:
    if renewals := rule.renewals:
        months = "einen Monat" if renewals.months == 1 else f"{renewals.months} Monate"
        goes_on = f"verlängert sich jeweils um {months} ({renewals.clause})"
        end = "zum Ende der jeweiligen Laufzeit"
    else:
        goes_on = "läuft ohne neue Bindung weiter"
        ends = {0: "zu jedem Tag", 1: "zum Ende eines Kalendermonats"}
        end = ends.get(rule.periods.months, "zum Ende eines Abrechnungszeitraums")
    letter.say(
        "Wenn Sie bei uns bleiben möchten, brauchen Sie nichts zu tun: Der Vertrag {goes_on}. "
        "Sie können ihn mit einer Frist von {period} {end} kündigen ({clause}).",
        goes_on=goes_on,
        period=period_in_words(rule.notice),
        end=end,
        clause=rule.notice.clause,
    )


def period_in_words(span: Span) -> str:
    """Word a period as it stands after "binnen" or "mit einer Frist von"."""
    if span.months:
        return "einem Monat" if span.months == 1 else f"{span.months} Monaten"
    if span.weeks:
        return "einer Woche" if span.weeks == 1 else f"{span.weeks} Wochen"
    return "einem Tag" if span.days == 1 else f"{span.days} Tagen"


def _day_off_warning(cut_off: date) -> str:
    if working_day_by(cut_off) == cut_off:
        return ""
    return " Die Frist verlängert sich nicht, obwohl sie an einem arbeitsfreien Tag endet."
