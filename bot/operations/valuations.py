"""Apply or skip a stored contract's index adjustment, and settle which fee an unsure fee is."""

from contextlib import suppress
from typing import Annotated

from bot.operations.base.change_set import ChangeSet, fingerprint_of
from bot.operations.base.operation import Access, Asked, Confirm, operation
from bot.operations.base.request import Request
from bot.operations.parts.arguments import Owner
from bot.operations.parts.contract_changes import change_to_many, change_to_one
from bot.operations.parts.letters import letter_entry
from bot.replies.labels import and_more, named
from bot.replies.reply import Button, Reply, buttons_for
from calculators import vocabulary as v
from calculators.answer import Answer, Refusal
from calculators.arguments import Arg, Inputs, Kind
from calculators.contracts.action import Recorded
from calculators.contracts.contract import Contract
from calculators.contracts.letter_kind import SharedLetter
from calculators.fees import fee_entry
from calculators.fees.fee import Fees
from calculators.fees.valuation import Valuation, open_adjustment
from calculators.letters.index_letter import no_adjustment
from calculators.text import Text, _, join, ngettext
from reminders import register
from reminders.register import Batch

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
    depends_on_the_day=True,  # The first day of the new fee moves with the month.
)
async def apply(asked: Asked, inputs: ApplyInputs) -> ChangeSet:
    request = asked.request
    named_year = inputs.year or (inputs.on.year if inputs.on else None)
    valuation = _find_valuation(request, asked.contract, named_year)
    year = valuation.year
    after, day = valuation.applied(inputs.on, inputs.rate)
    recorded = Recorded(after, [*valuation.caveats], {"fee": after.on(day).fee, "effective": day})
    if inputs.rate is not None and year not in after.billed:
        recorded.notes.append(_("The index allows no more than this, so `rate` has no effect."))
    if valuation.lapsed:
        years = join(valuation.lapsed)
        recorded.notes.append(_("Recorded as not taken: the increases of {years}.", years=years))
    family = request.store.rulebook.family(after.family)
    try:
        letter = family.letter(SharedLetter.INDEX, after, request.context(), year)
    except Refusal:  # A fee that stays the same needs no letter.
        return change_to_one(asked, recorded)
    recorded.values["customer_notice"] = letter.text
    recorded.notes[:0] = letter.notes

    def show_letter(reply: Reply) -> None:
        as_file = SharedLetter.INDEX.step(year=year)._replace(label=_("Letter as a Word file"))
        entry = letter_entry(letter)._replace(buttons=buttons_for([as_file], asked.contract))
        reply.entries = [entry, *reply.entries]

    return change_to_one(asked, recorded, show_letter)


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
async def skip(asked: Asked, inputs: SkipInputs) -> ChangeSet:
    valuation = _find_valuation(asked.request, asked.contract, inputs.year)
    given_up = valuation.change.monthly if valuation.change else None
    return change_to_one(asked, Recorded(valuation.skipped(), values={"given_up": given_up}))


def _find_valuation(request: Request, contract: Contract, year: int | None) -> Valuation:
    """Return that year's valuation or, without a year, the open one. Refuse if there is none."""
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
async def settle_fees(asked: Asked, inputs: FeesInputs) -> Reply | ChangeSet:
    if asked.optional_contract is None:
        return await _settle_all(asked, inputs)
    if (fees := _fees(asked.request, asked.contract)) is None:
        raise Refusal(_("{ref} has no monthly fee.", ref=asked.contract.ref))
    return change_to_one(asked, inputs.settled(fees))


async def _settle_all(asked: Asked, inputs: FeesInputs) -> Reply | ChangeSet:
    request = asked.request
    batch = Batch(request.store)
    lines: list[Text] = []
    outcomes = []
    selection = register.Selection(await request.owners(inputs.owner))
    async for record in (await register.extract(request.store, selection)).records():
        contract = record.contract
        with suppress(Refusal):  # What cannot be worked out stays unsure.
            fees = _fees(request, contract)
            if fees and (fee := fees.on(request.today)) and not fee.sure:
                after = inputs.settled(fees)
                fee_today = request.store.rulebook.facts_today(after, request.context())["fee"]
                batch.put(record, after)
                outcomes.append((contract.ref, contract.customer, fee_today))
                if len(lines) < MOST_LISTED:
                    pays = _("pays {fee:eur} {vat}", fee=fee_today, vat=fee.vat)
                    lines.append(join([named(contract), pays], ": "))
    count = len(outcomes)
    lines += and_more(count - len(lines))

    def reply_with(headline: Text) -> Reply:
        return Reply(Answer(headline, {"count": count}), [inputs.which.label], lines=lines)

    if not count:
        return reply_with(_("No fee is unsure."))
    done = reply_with(ngettext("{n} fee settled", "{n} fees settled", count))
    run = inputs.run if inputs.run.startswith(RUN) else RUN
    done.buttons.append(Button(_("Open the run"), run))
    question = ngettext(
        "This would settle {n} unsure fee. Add `confirm=yes`.",
        "This would settle {n} unsure fees. Add `confirm=yes`.",
        count,
    )
    change_set = change_to_many(asked, batch, done, fingerprint_of(inputs.which, outcomes), inputs)
    return change_set.with_preview(reply_with(question), asked.call)


def _fees(request: Request, contract: Contract) -> Fees | None:
    return request.store.rulebook.family(contract.family).fees(contract, request.context())
