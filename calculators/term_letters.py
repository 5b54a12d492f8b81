"""The letters about a contract's end: confirming a notice, and telling of the term's end."""

from datetime import date

from calculators.answer import Refusal
from calculators.claim_letter import say_settled
from calculators.claims import Account
from calculators.fees import Fees
from calculators.letter import Letter, LetterKind, sure, vat_in_words
from calculators.notice import RECORD_NOTICE, NoticeRule
from calculators.sections import Span
from calculators.text import _, neutral
from calculators.workdays import working_day_by


def notice_letter(rule: NoticeRule, fees: Fees, account: Account) -> Letter:
    """``account`` has all claims that follow from the end, also those not yet due."""
    contract, given = fees.contract, rule.given(fees.contract)
    if (last_day := rule.last_day(contract)) is None:
        reason = _("No notice and no end is recorded for {ref}.", ref=contract.ref)
        raise Refusal(reason, None, [RECORD_NOTICE])
    if given and given > fees.context.today:
        raise Refusal(_("The notice is recorded for {day}, which is still ahead.", day=given))
    account.check_sure()
    topic = neutral("Bestätigung der Kündigung" if given else "Bestätigung des Vertragsendes")
    letter = Letter(LetterKind.NOTICE, contract, topic)
    only_add_on = rule.ends_alone(contract, last_day)
    letter.say(
        "wir bestätigen die Kündigung vom {given} ({clause})."
        if given
        else "wir bestätigen die Beendigung {what}.",
        what="des Zusatzpakets" if only_add_on else "des Vertrags",
        given=given,
        clause=rule.notice.clause,
    )
    if only_add_on:
        lines = [neutral("Letzter Tag des Zusatzpakets: {day}", day=last_day)]
        if contract.closed:
            lines.append(neutral("Letzter Tag des Basisvertrags: {day}", day=contract.closed))
        letter.set_out(*lines)
        if not contract.closed:
            letter.say("Für den Basisvertrag ist bei uns kein Ende vermerkt; er läuft weiter.")
            letter.notes.append(
                _("If the base contract ends too, record that first with `/contract close`.")
            )
    else:
        letter.set_out(neutral("Letzter Vertragstag: {day}", day=last_day))
    _say_fees_until(last_day, fees, letter)
    _say_claims(account, letter)
    return letter


def _say_fees_until(last_day: date, fees: Fees, letter: Letter) -> None:
    today, percent = fees.context.today, fees.context.law.vat.percent
    if last_day < today:
        return
    vat = vat_in_words(percent, included=True) if fees.includes_vat else "bei gleicher USt."
    parts = [
        neutral(
            "{fee:eur} {vat}" if first == today else "ab {day} {fee:eur} {vat}",
            fee=sure(fee, fees.contract),
            vat=vat,
            day=first,
        ).render("de")
        for first, _last, fee in fees.between(today, last_day)
    ]
    letter.say(
        "Bis zum {day} verrechnen wir das monatliche Entgelt weiter{amounts}; vereinbarte "
        "Gutschriften bleiben aufrecht.",
        day=last_day,
        amounts=f" (derzeit {', '.join(parts)})" if parts else "",
    )


def _say_claims(account: Account, letter: Letter) -> None:
    vat = vat_in_words(account.context.law.vat.percent, included=account.includes_vat)
    for claim in account.claims if account.due else ():
        letter.set_out(
            neutral("{title}: {amount:eur} {vat}", title=claim.title, amount=claim.amount, vat=vat)
        )
        letter.say("{basis} Grundlage: {clause}.", basis=claim.basis, clause=claim.clause)
        letter.notes += claim.caveats
    if account.due and account.total():
        say_settled(account, letter)
        letter.set_out(neutral("Noch offen: {amount:eur} {vat}", amount=account.due, vat=vat))
    letter.say(
        "Bereits gestellte Rechnungen bleiben davon unberührt."
        if account.claims
        else "Restentgelte für die Zeit nach dem Vertragsende fallen nicht an. Bereits gestellte "
        "Rechnungen bleiben davon unberührt."
    )


def term_end_letter(rule: NoticeRule, fees: Fees, how: str | None, *, consumer: bool) -> Letter:
    contract, today, law = fees.contract, fees.context.today, fees.context.law
    if last_day := rule.last_day(contract):
        told = rule.ending(contract, last_day, today)
        raise Refusal(_("{end}. So there is no notice to give on this term.", end=told))
    if rule.term_end is None:
        raise Refusal(_("{ref} has no minimum term.", ref=contract.ref))
    topic = neutral("Ende der Mindestvertragsdauer am {day}", day=rule.term_end)
    letter, end = Letter(LetterKind.TERM_END, contract, topic), rule.earliest_end(today)
    letter.say(
        "die Mindestvertragsdauer Ihres Vertrags {verb} am {day} ({clause}).{duty}",
        verb="endete" if rule.term_end < today else "endet",
        day=rule.term_end,
        clause=rule.term_clause,
        duty=f" Darüber informieren wir Sie gemäß {law.term_info.clause}."
        if consumer and law.term_info
        else "",
    )
    _say_what_follows(rule, letter)
    if rule.renewals and consumer and law.renewal_limit:
        letter.say(
            "Nach einer automatischen Verlängerung können Sie als Verbraucherin oder Verbraucher "
            "jederzeit mit einer Frist von {period} kündigen ({clause}).",
            period=_period(law.renewal_limit),
            clause=law.renewal_limit.clause,
        )
    by = rule.notice_by(end)
    letter.set_out(
        neutral("Frühestmögliches Vertragsende: {day}", day=end),
        neutral("Kündigung dafür bis spätestens: {day}", day=by),
    )
    letter.say("{how}{day_off}", how=how or "Bitte kündigen Sie schriftlich.", day_off=_off(by))
    limit = fees.context.terms.law.on(rule.first_day).term_limit
    if consumer and limit and limit.is_exceeded(contract.months or 0, rule.notice):
        letter.notes.append(limit.warning())
    return letter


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
        period=_period(rule.notice),
        end=end,
        clause=rule.notice.clause,
    )


def _period(span: Span) -> str:
    if span.months:
        return "einem Monat" if span.months == 1 else f"{span.months} Monaten"
    if span.weeks:
        return "einer Woche" if span.weeks == 1 else f"{span.weeks} Wochen"
    return "einem Tag" if span.days == 1 else f"{span.days} Tagen"


def _off(cut_off: date) -> str:
    if working_day_by(cut_off) == cut_off:
        return ""
    return " Die Frist verlängert sich nicht, obwohl sie an einem arbeitsfreien Tag endet."
