"""Find the interpretation of a list that agrees best with the charges, by trying it on a sample."""

from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from bot.checking.interpretation import Interpretation, InvoicedFor, NetOrGross
from bot.checking.payers import Payer
from bot.checking.sorting import OTHER, text_key
from bot.files.importing.invoices.lines import InvoiceLine
from calculators.answer import Refusal
from calculators.contracts.charges import ChargeKind
from calculators.invoices.comparison import compare
from calculators.invoices.lines import RECURRING, Debtor
from reminders.pacing import paced

COMMON = 3
"""A text that the sample has this often is judged by itself, and a rarer one with the rest."""


class Sampled(NamedTuple):
    payer: Payer
    debtors: Sequence[Debtor]
    lines: Sequence[InvoiceLine]


class _Trial(NamedTuple):
    interpretation: Interpretation
    agreeing: int
    """This many lines for fees are in spans that agree."""
    unsorted: Counter[str]
    """This counts the lines of no kind by the key of their text."""
    fees: Counter[str]
    """This counts those of them that turned out to be a basic fee."""


async def best_fit(
    start: Interpretation, sample: Sequence[Sampled], *, try_gross: bool, try_next: bool
) -> Interpretation:
    """Return ``start``, changed where another reading fits better.

    The period before the invoice date is never tried, as it would hide an increase that is late.
    """
    best = await _try(start, sample)
    if try_gross:
        other = await _try(replace(best.interpretation, amounts=NetOrGross.GROSS), sample)
        best = max(best, other, key=lambda trial: trial.agreeing)
    if try_next:
        other = await _try(replace(best.interpretation, period=InvoicedFor.NEXT), sample)
        best = max(best, other, key=lambda trial: trial.agreeing)
    sorter = start.sorter
    misleading = {
        key
        for key, count in best.unsorted.items()
        if count > 1 and 2 * best.fees[key] >= count and not sorter.assigned_to(key)
    }
    return replace(best.interpretation, is_fee_text=_fee_texts(best), misleading=misleading)


async def _try(interpretation: Interpretation, sample: Sequence[Sampled]) -> _Trial:
    agreeing = 0
    unsorted = Counter[str]()
    fees = Counter[str]()
    async for payer, debtors, lines in paced(sample):
        billed = [interpretation.billed(line, payer) for line in lines]
        without_kind = [line for line in billed if line.kind is None]
        months = {line.first.replace(day=1) for line in without_kind}
        with suppress(Refusal):
            for span in compare(debtors, billed, months):
                agreeing += span.agrees * sum(line.kind in RECURRING for line in span.billed)
            for line in without_kind:
                unsorted[text_key(line.text)] += 1
                fees[text_key(line.text)] += line.kind is ChargeKind.FEE
    return _Trial(interpretation, agreeing, unsorted, fees)


def _fee_texts(trial: _Trial) -> Callable[[str], bool]:
    """Return the test of whether most unsorted lines with a text are a basic fee.

    Rare texts are judged together, since a booking list's text may be just the customer's name.
    """
    kind_of = trial.interpretation.sorter.kind_of
    rare = [key for key, n in trial.unsorted.items() if n < COMMON and kind_of(key) != OTHER]
    rare_are_fees = 2 * sum(trial.fees[key] for key in rare) > sum(trial.unsorted[k] for k in rare)

    def is_fee_text(key: str) -> bool:
        count = trial.unsorted[key]
        return rare_are_fees if count < COMMON else 2 * trial.fees[key] >= count

    return is_fee_text
