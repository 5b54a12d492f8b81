"""Apply a year's adjustments all at once, and make their files (``/valuation run``)."""

import re
from contextlib import suppress
from typing import Annotated

from pydantic import Field

from bot.operations.base.change_set import NOT_NARROWING, ChangeSet
from bot.operations.base.operation import Access, Asked, Confirm, operation
from bot.operations.base.request import Request
from bot.operations.parts.arguments import Owner
from bot.operations.parts.contract_changes import change_to_many
from bot.operations.parts.letters import record_of_letters
from bot.operations.parts.run_documents import RunDocuments
from bot.replies.labels import clipped, labelled
from bot.replies.reply import Button, Call, Reply, Then
from bot.replies.run_totals import RunTotals
from calculators import vocabulary as v
from calculators.answer import Answer, Refusal
from calculators.arguments import Arg, Inputs, Kind, arguments_of
from calculators.contracts.contract import Contract
from calculators.contracts.letter_kind import SharedLetter
from calculators.letters.index_letter import NewFee
from calculators.letters.valuation_run import UNSURE, new_fee
from calculators.text import Text, _, ngettext
from calculators.vocabulary import WhichFee
from reminders import register
from reminders.register import Batch

_TAKEN_OUT = _("Taken out by you.")


class RunScope(Inputs):
    """The scope says which year, day and contracts a run is for."""

    year: Annotated[v.YearNumber | None, Arg(_("Year"), hint=_("This one, if left empty."))] = None
    on: v.FirstDay | None = None
    family: v.Provider | None = None
    owner: Owner | None = None

    def year_for(self, request: Request) -> int:
        if self.on and self.year and self.on.year != self.year:
            reason = _("`on` is {day}, which is not in {year}.", day=self.on, year=self.year)
            raise Refusal(reason, "on")
        return self.year or (self.on or request.today).year

    async def selection(self, request: Request) -> register.Selection:
        families = request.store.rulebook.families_of(self.family)
        return register.Selection(await request.owners(self.owner), families)


class RunInputs(RunScope):
    rate: v.LowerRate | None = None
    except_: Annotated[
        str,
        Kind.TEXT,
        Field(max_length=1500),
        Arg(
            _("Take out"),
            *("exclude", "without", "skip", "ohne", "außer"),
            hint=_("References, with commas between them. They stay open for later."),
        ),
    ] = ""
    sheet: Annotated[v.Flag, Arg(_("Preview as a spreadsheet"), "liste", typed_only=True)] = False
    confirm: Confirm = False
    preview: Annotated[
        v.Name | None,
        Arg(_("Preview"), hint=_("A button names the preview that it is for."), typed_only=True),
    ] = None


@operation(
    "valuation",
    "run",
    "lauf",
    "durchführen",
    title=_("Apply a year's adjustments all at once, with billing sheet and letters"),
    example="year=2026 on=2026-05-01",
    access=Access.PREVIEWS,
    positional=("year", "on", "family", "owner"),
)
async def run(asked: Asked, inputs: RunInputs) -> Reply | ChangeSet:
    request = asked.request
    year = inputs.year_for(request)
    request.require_access(changes=inputs.confirm)  # This spares a reader the wait for the letters.
    documents = await RunDocuments.begin(request, with_letters=inputs.confirm)
    totals = documents.totals
    taken_out = await _read_references(request, inputs.except_)
    contracts = await register.extract(request.store, await inputs.selection(request))
    batch = Batch(request.store, letter=SharedLetter.INDEX)
    async for record in contracts.records():
        if new := _decide(record.contract, inputs, year, taken_out, documents):
            batch.put(record, new.fees.contract)
    if documents.days:
        await _add_applied_earlier(contracts, year, documents)
    files = await documents.close(year)
    _check_rate(inputs, totals)

    call = asked.call.without(*NOT_NARROWING).with_words(year=year)
    preview = _preview(call, inputs, documents, year)
    if not inputs.confirm and (inputs.sheet or totals.is_cut_short):
        preview.files = files
    if not batch.revisions:
        return _applied_already(year) if inputs.preview else preview
    headline = _("Valuation {year} is applied: {sums}", year=year, sums=_sums_in_words(totals))
    done = _reply(headline, inputs, documents)
    done.answer.note(
        _("`/valuation files {year}` gives the sheet and the letters again.", year=year)
    )
    done.files = files
    label = ngettext(
        "Apply it, and make the letter", "Apply all {n}, and make the letters", len(batch.revisions)
    )
    change_set = change_to_many(asked, batch, done, totals.fingerprint, inputs)
    return change_set.with_preview(preview, call, label)


def _applied_already(year: int) -> Reply:
    reason = _(
        "This is applied already, by you or a colleague. `/valuation files {year}` gives the "
        "sheet and the letters.",
        year=year,
    )
    return Reply(Answer(reason), refused=True)


@operation(
    "valuation",
    "files",
    "unterlagen",
    "briefe",
    "letters",
    title=_("Get billing sheet and letters again, for adjustments that are applied"),
    example="year=2026",
    access=Access.LEAVES_A_TRACE,
    positional=("year", "on", "family", "owner"),
)
async def files_again(asked: Asked, inputs: RunScope) -> ChangeSet:
    request = asked.request
    year = inputs.year_for(request)
    documents = await RunDocuments.begin(request, with_letters=True)
    refs = []
    async for contract in register.scan(request.store, await inputs.selection(request)):
        try:
            new = _applied_in(year, contract, request)
            if new and inputs.on in (None, new.first_day):
                new.check()
                documents.add(new)
                refs.append(contract.ref)
        except Refusal as refusal:
            documents.leave_out(contract, refusal.reason)
    files = await documents.close(year)
    totals = documents.totals
    applied = _("Applied in {year}: {sums}", year=year, sums=_sums_in_words(totals))
    nothing = _("No adjustment of {year} is applied. See `/valuation run`.", year=year)
    reply = _reply(applied if refs else nothing, inputs, documents)
    reply.files = files if refs else []
    return record_of_letters(asked, refs, SharedLetter.INDEX, reply)


async def _add_applied_earlier(
    contracts: register.Extract, year: int, documents: RunDocuments
) -> None:
    """Add the fees that were applied before the run, but change on its days, to the sheet.

    Billing needs all that changes on those days.
    """
    async for contract in contracts:
        if any(event.on in documents.days for event in contract.events):
            with suppress(Refusal):
                new = _applied_in(year, contract, documents.request)
                if new and new.first_day in documents.days:
                    documents.add_applied(new)


def _applied_in(year: int, contract: Contract, request: Request) -> NewFee | None:
    """Return that year's recorded adjustment, if it changed the fee."""
    fees = request.store.rulebook.family(contract.family).fees(contract, request.context())
    new = NewFee.recorded(fees, year) if fees else None
    return new if new and new.amount != new.before else None


def _decide(
    contract: Contract, inputs: RunInputs, year: int, taken_out: set[str], documents: RunDocuments
) -> NewFee | None:
    """Work out the contract's new fee, and enter it or the reason against it in the documents."""
    request = documents.request
    try:
        fees = request.store.rulebook.family(contract.family).fees(contract, request.context())
        new = new_fee(fees, year, inputs.on, inputs.rate) if fees else None
        if new and register.key_of(contract.ref) in taken_out:
            raise Refusal(_TAKEN_OUT)
    except Refusal as refusal:
        documents.leave_out(contract, refusal.reason)
        return None
    if new:
        documents.add(new)
    return new


async def _read_references(request: Request, typed: str) -> set[str]:
    """Return the keys of the typed references.

    A mistyped reference is refused, as its contract would be raised against the user's wish.
    """
    keys = set()
    for piece in filter(None, map(str.strip, re.split("[,;]", typed))):
        is_one_reference = await register.get(request.store, piece)
        for ref in [piece] if is_one_reference else piece.split():
            if not (is_one_reference or await register.get(request.store, ref)):
                raise Refusal(register.unknown(clipped(ref)).reason, "except_")
            keys.add(register.key_of(ref))
    return keys


def _check_rate(inputs: RunInputs, totals: RunTotals) -> None:
    if inputs.rate and totals.highest is not None and inputs.rate > totals.highest:
        reason = _(
            "`rate` is {rate} %, but the index allows at most {most:pct}.",
            rate=inputs.rate,
            most=totals.highest,
        )
        raise Refusal(reason, "rate")


def _sums_in_words(totals: RunTotals) -> Text:
    return ngettext(
        "{n} contract, {monthly:eur} a month ({yearly:eur} a year)",
        "{n} contracts, {monthly:eur} a month ({yearly:eur} a year)",
        totals.all.contracts,
        monthly=totals.all.monthly,
        yearly=totals.all.monthly * 12,
    )


def _reply(headline: Text, inputs: RunScope, documents: RunDocuments) -> Reply:
    request = documents.request
    reply = documents.as_reply(headline)
    shown = [a for f, a in arguments_of(type(inputs)).items() if f not in NOT_NARROWING]
    given = {field: value for field, value in vars(inputs).items() if value}
    reply.understood = [
        *labelled(shown, given, request.store.rulebook),
        *([] if inputs.owner else [_("Whole team")]),
        _("Magenta incl. VAT, the Sorglospaket as entered"),
    ]
    return reply


def _preview(call: Call, inputs: RunInputs, documents: RunDocuments, year: int) -> Reply:
    request = documents.request
    totals = documents.totals
    count = totals.all.contracts
    headline = _(
        "Valuation {year}, not applied yet: {sums}", year=year, sums=_sums_in_words(totals)
    )
    nothing = _("Valuation {year}: nothing can be applied", year=year)
    reply = _reply(headline if count else nothing, inputs, documents)
    reply.entries = [
        entry._replace(buttons=_ways_to_settle(call)) if UNSURE in entry.lines else entry
        for entry in reply.entries
    ]
    if count and not request.me:
        reply.answer.note(_("To apply exactly this, repeat the command with `confirm=yes`."))
    reply.buttons.append(Button(_("Rate, day, exceptions …"), call, Then.FORM))
    if not count:
        next_year = Call("valuation", "run").with_words(year=year + 1)
        reply.buttons.append(Button(_("Next year"), next_year, Then.TURN))
        return reply
    as_sheet = call.with_words(sheet="yes")
    reply.buttons.append(Button(_("Preview as a spreadsheet"), as_sheet, Then.TURN))
    if request.me and not inputs.owner:
        reply.buttons.append(Button(_("Only mine"), call.with_words(owner=request.me), Then.TURN))
    return reply


def _ways_to_settle(run: Call) -> list[Button]:
    """Return the buttons that say which fees the unsure fees are, and then lead back to the run."""
    owner = {field: word for field, word in run.words.items() if field == "owner"}
    fees = Call("contract", "fees", None, owner).with_words(run=run.typed())
    return [
        Button(_("They are today's fees"), fees.with_words(which=WhichFee.TODAY)),
        Button(_("They are the fees at signing"), fees.with_words(which=WhichFee.SIGNING)),
    ]
