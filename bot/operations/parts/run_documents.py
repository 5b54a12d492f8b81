"""Collect what goes with a valuation run: its totals, the sheet for billing, and the letters."""

from dataclasses import dataclass, field
from datetime import date
from typing import TYPE_CHECKING, Self

from bot.files.exporting.billing_sheet import BillingSheet
from bot.operations.base.request import Request
from bot.operations.parts.letters import word_files
from bot.replies.reply import File, Reply
from bot.replies.run_totals import RunTotals
from calculators.answer import Refusal
from calculators.contracts.contract import Contract
from calculators.letters.index_letter import NewFee
from calculators.text import Text, _, ngettext

if TYPE_CHECKING:
    from bot.files.exporting.word import WordFiles


async def _warnings_ahead(request: Request) -> list[Text]:
    """Return what the run would say of a team's template, so that a preview can say it in time."""
    try:
        return (await word_files(request)).warnings if request.letter_template else []
    except Refusal as refusal:
        return [refusal.reason]


@dataclass
class RunDocuments:
    request: Request
    sheet: BillingSheet
    letters: "WordFiles | None"
    totals: RunTotals
    template_warnings: list[Text]
    days: set[date] = field(default_factory=set)
    """The new fees take effect on these days."""
    applied_before: int = 0

    @classmethod
    async def begin(cls, request: Request, *, with_letters: bool) -> Self:
        letters = await word_files(request) if with_letters else None
        warnings = letters.warnings if letters else await _warnings_ahead(request)
        totals = RunTotals(request.store.one_owner)
        return cls(request, BillingSheet(request.language), letters, totals, warnings)

    def add(self, new: NewFee) -> None:
        self.totals.add(new)
        self.sheet.add(new)
        self.days.add(new.first_day)
        if self.letters:
            family = self.request.store.rulebook.family(new.fees.contract.family)
            self.letters.add(family.signed(new.letter(), new.fees.context))

    def add_applied(self, new: NewFee) -> None:
        """List a fee that was applied earlier. It has had its letter, and is not in the totals."""
        self.sheet.add(new)
        self.applied_before += 1

    def as_reply(self, headline: Text) -> Reply:
        reply = self.totals.as_reply(headline)
        if self.totals.all.contracts:
            reply.answer.note(*self.template_warnings)
        if self.applied_before:
            reply.answer.note(
                ngettext(
                    "The spreadsheet also lists {n} fee applied earlier for the same day.",
                    "The spreadsheet also lists {n} fees applied earlier for the same day.",
                    self.applied_before,
                )
            )
        return reply

    def leave_out(self, contract: Contract, reason: Text) -> None:
        self.totals.leave_out(contract, reason)
        self.sheet.leave_out(contract, reason)

    async def close(self, year: int) -> list[File]:
        """Finish the sheet and the letters, and return them as files.

        A sheet without letters belongs to a preview, and is named so that nobody bills by it.
        """
        language = self.request.language
        parts = self.letters.close() if self.letters else []
        what = _("billing") if self.letters else _("preview")
        stem = _("valuation-{year}", year=year).render(language)
        files = [File(f"{stem}-{what.render(language)}.xlsx", await self.sheet.close())]
        for number, content in enumerate(parts, 1):
            part = f"-{number:02}" if parts[1:] else ""
            files.append(File(f"{stem}-{_('letters').render(language)}{part}.docx", content))
        return files
