"""Deciding on a stored contract's index adjustment."""

from bot.commands.topic import Access, Asked, verb
from bot.commands.verbs.editing import changed
from bot.replies.reply import Entry, Reply
from calculators import vocabulary as v
from calculators.answer import Refusal
from calculators.arguments import Inputs
from calculators.contract import Contract
from calculators.periods import month_end
from calculators.text import _, neutral
from calculators.valuation import Valuation


class DecisionInputs(Inputs):
    year: v.Year | None = None


@verb(
    "contract",
    "apply",
    "anwenden",
    "anpassen",
    title=_("Apply an index adjustment to the fee"),
    example="C-401 year=2026",
    access=Access.CHANGES,
    needs_contract=True,
    positional=("year",),
)
async def apply(asked: Asked, inputs: DecisionInputs) -> Reply:
    today, valuation = asked.request.today, _valuation(asked, asked.contract, inputs.year)
    letter = valuation.customer_notice(asked.contract, today).render("de")

    def applied(contract: Contract) -> Contract:
        return _valuation(asked, contract, valuation.due.year).applied(contract, today)

    reply = await changed(asked, applied)
    reply.answer.note(*valuation.caveats)
    if valuation.change and valuation.change.monthly:
        if (effective := valuation.effective(today)) <= month_end(today):
            reply.answer.note(
                _(
                    "The customer should have been told in the billing period before {day}. Check "
                    "that before billing ({clause}).",
                    day=effective,
                    clause=valuation.clause,
                )
            )
        reply.answer.values["customer_notice"] = letter
        reply.entries = [Entry(_("Notice for the customer"), [neutral("{letter}", letter=letter)])]
    return reply


@verb(
    "contract",
    "skip",
    "auslassen",
    "verzichten",
    title=_("Record that an increase is not taken"),
    example="F-301 year=2026",
    access=Access.CHANGES,
    needs_contract=True,
    positional=("year",),
)
async def skip(asked: Asked, inputs: DecisionInputs) -> Reply:
    year = _valuation(asked, asked.contract, inputs.year).due.year
    reply = await changed(
        asked, lambda contract: _valuation(asked, contract, year).skipped(contract)
    )
    reply.deed = _("the increase of {year} is not taken", year=year)
    return reply


def _valuation(asked: Asked, contract: Contract, year: int | None) -> Valuation:
    """Without a year: this year's if it is undecided, or else next year's."""
    family, context = asked.request.store.rulebook.family(contract.family), asked.request.context()
    years = [year] if year else [context.today.year, context.today.year + 1]
    found = [each for y in years if (each := family.valuation(contract, context, y))]
    if not found:
        raise Refusal(
            _("{ref} has no index adjustment in {year}.", ref=contract.ref, year=years[0])
        )
    return next((each for each in found if not each.recorded), found[0])
