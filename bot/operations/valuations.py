"""Deciding on a stored contract's index adjustment, and saying which an unsure fee is."""

from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Annotated

from bot.operations.base.change_sets import (
    ChangeSet,
    confirming,
    fingerprint_of,
    nothing_to_confirm,
    store_or_preview,
)
from bot.operations.base.operation import Access, Asked, Confirm, operation
from bot.operations.base.request import Request
from bot.operations.browsing import Owner
from bot.operations.letters import as_entry
from bot.operations.parts.contract_changes import changed, deed_undoable, recorded
from bot.replies.labels import named
from bot.replies.reply import Button, Reply, buttons_for
from calculators import vocabulary as v
from calculators.answer import Answer, Refusal
from calculators.arguments import Arg, Inputs, Kind
from calculators.contracts.action import Recorded
from calculators.contracts.contract import Contract
from calculators.fees import fee_entry
from calculators.fees.fee import Fees
from calculators.fees.valuation import Valuation, open_adjustment
from calculators.letters.index_letter import no_adjustment
from calculators.letters.letter import Letter, LetterKind
from calculators.text import Text, _, join, ngettext
from reminders import register
from reminders.register.batch import Batch

MOST_LISTED = 15
RUN = "/valuation run"


class SkipInputs(Inputs):
    year: v.Year | None = None


class ApplyInputs(SkipInputs):
    on: v.FirstDay | None = None
    rate: v.LowerRate | None = None


class FeesInputs(Inputs):
    which: v.Fees
    list_price: Annotated[
        v.Flag,
        Arg(
            _("List price never raised"),
            hint=_("Where no fee is recorded. Otherwise a list price keeps its increases."),
        ),
    ] = False
    on: Annotated[
        v.Day | None,
        Arg(_("Increases up to"), hint=_("Today, if left empty."), typed_only=True),
    ] = None
    owner: Annotated[Owner | None, Arg(_("Owner"), "von", typed_only=True)] = None
    confirm: Confirm = False
    run: Annotated[
        str,
        Kind.TEXT,
        Arg(_("Run"), hint=_("A button names the run that it came from."), typed_only=True),
    ] = RUN

    def settled(self, fees: Fees) -> Contract:
        until = self.on or fees.context.today
        return fee_entry.settled(fees, self.which, until, list_price=self.list_price)


@operation(
    "contract",
    "apply",
    "anwenden",
    "anpassen",
    title=_("Apply an index adjustment to the fee"),
    example="C-401 year=2026 on=2026-05-01",
    access=Access.CHANGES,
    needs_contract=True,
    positional=("year", "on"),
)
async def apply(asked: Asked, inputs: ApplyInputs) -> Reply:
    request = asked.request
    year = inputs.year or (inputs.on.year if inputs.on else None)
    year = _valuation(request, asked.contract, year).year
    family, letters = request.store.rulebook.family(asked.contract.family), list[Letter]()

    def record(contract: Contract, request: Request = request) -> Recorded:
        valuation = _valuation(request, contract, year)
        after, day = valuation.applied(inputs.on, inputs.rate)
        result = Recorded(after, [*valuation.caveats], {"fee": after.on(day).fee, "effective": day})
        if inputs.rate is not None and year not in after.billed:
            result.notes.append(_("The index allows no more than this, so `rate` has no effect."))
        if valuation.lapsed:
            years = join(valuation.lapsed)
            result.notes.append(_("Recorded as not taken: the increases of {years}.", years=years))
        letters.clear()
        with suppress(Refusal):  # A fee that stays the same needs no letter.
            letters.append(family.letter(LetterKind.INDEX, after, request.context(), year))
            result.values["customer_notice"] = letters[0].text
            result.notes[:0] = letters[0].notes
        return result

    # The first day moves with the month, and a button may be pressed weeks after it was shown.
    then = replace(request, today=asked.call.day_shown or request.today)
    reply = await recorded(
        asked, record, partial(record, request=then) if then != request else None
    )
    if letters and not reply.refused:
        as_file = LetterKind.INDEX.step(year=year)._replace(label=_("Letter as a Word file"))
        entry = as_entry(letters[0])._replace(buttons=buttons_for([as_file], asked.contract))
        reply.entries = [entry, *reply.entries]
    return reply


@operation(
    "contract",
    "skip",
    "auslassen",
    "verzichten",
    title=_("Record that an increase is not taken"),
    example="C-401 year=2026",
    access=Access.CHANGES,
    needs_contract=True,
    positional=("year",),
)
async def skip(asked: Asked, inputs: SkipInputs) -> Reply:
    year = _valuation(asked.request, asked.contract, inputs.year).year

    def record(contract: Contract) -> Recorded:
        valuation = _valuation(asked.request, contract, year)
        given_up = valuation.change.monthly if valuation.change else None
        return Recorded(valuation.skipped(), values={"given_up": given_up})

    return await recorded(asked, record)


def _valuation(request: Request, contract: Contract, year: int | None) -> Valuation:
    fees = _fees(request, contract)
    if valuation := fees and (Valuation.of(fees, year) if year else open_adjustment(fees)):
        return valuation
    raise no_adjustment(contract, year or request.today.year)


@operation(
    "contract",
    "fees",
    "entgelte",
    "entgeltstand",
    title=_("Say which an unsure fee is, for one contract or all"),
    example="today",
    access=Access.CHANGES,
    may_have_contract=True,
    positional=("which",),
)
async def settle_fees(asked: Asked, inputs: FeesInputs) -> Reply:
    if asked.stored is None:
        return await _settle_all(asked, inputs)

    def settled(contract: Contract) -> Contract:
        if (fees := _fees(asked.request, contract)) is None:
            raise Refusal(_("{ref} has no monthly fee.", ref=contract.ref))
        return inputs.settled(fees)

    return await changed(asked, settled)


async def _settle_all(asked: Asked, inputs: FeesInputs) -> Reply:
    request, lines, outcomes = asked.request, list[Text](), list[object]()
    selection = register.Selection(await request.owners(inputs.owner))
    with Batch.open(request.store) as batch:
        async for record in (await register.extract(request.store, selection)).records():
            contract = record.contract
            with suppress(Refusal):  # What cannot be worked out stays unsure.
                fees = _fees(request, contract)
                if fees and (unsure := fees.on(request.today)) and not unsure.sure:
                    after = inputs.settled(fees)
                    now = request.store.rulebook.facts_today(after, request.context())["fee"]
                    if inputs.confirm:
                        batch.revise(record, after)
                    outcomes.append((contract.ref, contract.customer, now))
                    pays = _("pays {fee:eur} {vat}", fee=now, vat=unsure.vat)
                    lines += [join([named(contract), pays], ": ")][: MOST_LISTED - len(lines)]
        count = len(outcomes)
        lines += [_("… and {n} more", n=count - len(lines))] if count > len(lines) else []

        def saying(headline: Text) -> Reply:
            return Reply(Answer(headline, {"count": count}), [inputs.which.label], lines=lines)

        async def store() -> Reply:
            reply = saying(ngettext("{n} fee settled", "{n} fees settled", count))
            reply.stored = reply.answer.headline
            run = inputs.run if inputs.run.startswith(RUN) else RUN
            reply.buttons.append(Button(_("Open the run"), run))
            return deed_undoable(reply, await batch.commit(request.actor))

        if not count:
            return nothing_to_confirm(asked, saying(_("No fee is unsure.")))
        preview = saying(
            ngettext(
                "This would settle {n} unsure fee. Add `confirm=yes`.",
                "This would settle {n} unsure fees. Add `confirm=yes`.",
                count,
            )
        )
        fingerprint = fingerprint_of(inputs.which, outcomes)
        preview.buttons.append(confirming(_("Confirm"), asked.call, fingerprint))
        return await store_or_preview(asked, ChangeSet(fingerprint, preview, store), inputs)


def _fees(request: Request, contract: Contract) -> Fees | None:
    return request.store.rulebook.family(contract.family).fees(contract, request.context())
