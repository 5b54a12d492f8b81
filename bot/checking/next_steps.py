"""Offer what to do about a finding: a follow-up, or the form that mends the register."""

from collections.abc import Sequence
from datetime import date

from bot.replies.reply import Button, Call, Then
from calculators.base.formats import Language
from calculators.base.periods import DAY, Period
from calculators.invoices.causes import LikelyCause
from calculators.invoices.findings import FindingKind, InvoiceFinding
from calculators.text import Text, _

FOLLOW_UP_AFTER = 7 * DAY
_IN_THE_FEE = (
    LikelyCause.INCREASE_NOT_BILLED,
    LikelyCause.REDUCTION_NOT_BILLED,
    LikelyCause.FROZEN_FEE_RAISED,
    LikelyCause.VAT,
)


def buttons_of(findings: Sequence[InvoiceFinding], today: date, language: Language) -> list[Button]:
    """Return the buttons for one contract's findings of one cause, with their forms filled in."""
    first = findings[0]
    if not first.refs:
        return [_form(_("Add contract"), "add", None, ref=first.ref[:64])]
    what = _("Invoice for {month}: {what}", month=Period.of(first.month), what=first.heading.label)
    text = what.render(language)
    follow_up = Call("deadlines", "add", first.refs[0])
    follow_up = follow_up.with_words(date=today + FOLLOW_UP_AFTER, text=text)
    return [Button(_("Follow-up"), follow_up, Then.FORM), *_ways_to_mend(first, language)]


def _ways_to_mend(finding: InvoiceFinding, language: Language) -> list[Button]:
    """Return the forms that bring the register into line, in case the invoice was right."""
    ref = finding.refs[0]
    month = finding.month
    if finding.refs[1:]:
        return [Button(_("Open customer"), Call("contract", "customer", ref))]
    text = _("As invoiced for {month}", month=Period.of(month)).render(language)
    book = _form(
        _("Book the difference"), "book", ref, amount=finding.difference, text=text, on=month
    )
    correct_fee = _form(_("Correct the fee"), "edit", ref)
    if finding.is_about_a_claim:
        return [_form(_("Record invoice"), "invoiced", ref), _form(_("Waive"), "waive", ref)]
    match finding.heading:
        case FindingKind.TWICE:
            return []
        case FindingKind.AFTER_END:
            return [_form(_("Correct the end"), "close", ref)]
        case FindingKind.NOT_BILLED:
            return [_form(_("Record the end"), "close", ref, ended=month - DAY), book]
        case LikelyCause.INCREASE_NOT_RECORDED:
            return [_form(_("Record the increase"), "apply", ref, year=month.year, on=month)]
        case cause if cause in _IN_THE_FEE:
            return [correct_fee]
    return [book, correct_fee] if finding.yearly and not finding.cause else [book]


def _form(label: Text, topic: str, ref: str | None, /, **words: object) -> Button:
    return Button(label, Call("contract", topic, ref).with_words(**words), Then.FORM)
