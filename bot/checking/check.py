"""Run a check: read the files, settle how to read them, and compare payer by payer."""

from collections import defaultdict
from collections.abc import Sequence, Set
from contextlib import suppress
from dataclasses import dataclass
from datetime import date

from bot.checking.collecting import Collected, collect
from bot.checking.fitting import Sampled, best_fit
from bot.checking.interpretation import Interpretation, InvoicedFor, NetOrGross
from bot.checking.payers import Payer, Payers
from bot.checking.result import CheckResult
from bot.checking.sorting import OTHER, Sorter, text_key
from bot.files.importing.invoices.lines import InvoiceFile, InvoiceLine
from calculators.answer import Refusal
from calculators.contracts.context import Context
from calculators.contracts.contract import Contract
from calculators.invoices.comparison import compare
from calculators.invoices.lines import BilledLine, Debtor
from calculators.invoices.tally import CheckTally, NotChecked
from calculators.text import _
from reminders import register
from reminders.pacing import paced
from reminders.storage import Store

SAMPLE = 400
"""The interpretation is tried on about this many contracts."""
MOST_MONTHS = 60


@dataclass
class Check:
    store: Store
    context: Context
    sorter: Sorter
    amounts: NetOrGross | None = None
    period: InvoicedFor | None = None
    """Unless ``amounts`` and ``period`` are given, they are fitted to the files."""

    async def run(self, files: Sequence[InvoiceFile]) -> CheckResult:
        contracts = await register.extract(self.store)
        payers = Payers()
        async for contract in contracts:
            debtor = None
            with suppress(Refusal):
                debtor = self._debtor(contract)
            payers.add(contract.ref, contract.customer_no, debtor)
        collected = await collect(files, payers)
        self._join_customers(collected, payers)
        result = CheckResult([file.name for file in files], collected.notes)
        interpretation = await self._interpret(collected, result)
        months = await _months(collected, interpretation)
        comparison = _Comparison(self, interpretation, months, result, CheckTally())
        waiting: dict[Payer, list[Contract]] = defaultdict(list)
        async for contract in contracts:
            payer = _payer_of(contract, payers, collected)
            waiting[payer].append(contract)
            if len(waiting[payer]) == len(payer.refs):
                comparison.add(payer, waiting.pop(payer), collected.of_payer.pop(payer, []))
        async for name, lines in paced(collected.unknown.items()):
            comparison.add_unknown(name, lines)
        return comparison.finish()

    def _debtor(self, contract: Contract) -> Debtor:
        return Debtor(self.store.rulebook.family(contract.family), contract, self.context)

    def debtors(self, contracts: Sequence[Contract]) -> list[Debtor]:
        return list(map(self._debtor, contracts))

    def _join_customers(self, collected: Collected, payers: Payers) -> None:
        """Put all of a customer's lines together, if one that is compared names no contract."""
        for payer in [payer for payer in collected.of_payer if payer.refs[1:]]:
            lines = collected.of_payer[payer]
            singles = list(filter(None, map(payers.of_ref, payer.refs)))
            if all(self.sorter.kind_of(text_key(line.text)) == OTHER for line in lines):
                collected.of_payer[singles[0]] += collected.of_payer.pop(payer)
            else:
                lines += (line for each in singles for line in collected.of_payer.pop(each, ()))

    async def _interpret(self, collected: Collected, result: CheckResult) -> Interpretation:
        is_unlabelled = False
        lacks_period = False
        async for _payer, lines in paced(collected.groups()):
            is_unlabelled |= any(line.net is None and line.gross is None for line in lines)
            lacks_period |= any(line.first is None for line in lines)
        start = Interpretation(
            self.sorter,
            self.context.law.vat.percent,
            self.amounts or NetOrGross.NET,
            self.period or InvoicedFor.SAME,
        )
        try_gross = is_unlabelled and not self.amounts
        try_next = lacks_period and not self.period
        sample = await self._sample(collected)
        found = await best_fit(start, sample, try_gross=try_gross, try_next=try_next)
        result.fitted_amounts = found.amounts if try_gross else None
        result.period = found.period if lacks_period else None
        return found

    async def _sample(self, collected: Collected) -> list[Sampled]:
        """Return payers from all over the list, with their contracts and lines."""
        payers = [payer for payer in collected.of_payer if len(payer.refs) <= SAMPLE]
        step = sum(len(payer.refs) for payer in payers) // SAMPLE + 1
        refs = [ref for payer in payers[::step] for ref in payer.refs]
        stored = dict(zip(refs, await register.get_each(self.store, refs), strict=True))
        sample = []
        for payer in payers[::step]:
            with suppress(Refusal):
                debtors = self.debtors([each for ref in payer.refs if (each := stored[ref])])
                sample.append(Sampled(payer, debtors, collected.of_payer[payer]))
        return sample


def _payer_of(contract: Contract, payers: Payers, collected: Collected) -> Payer:
    single = payers.of_ref(contract.ref)
    assert single is not None
    whole = payers.sum_of(single.customer) if single.customer else single
    return whole if whole in collected.of_payer else single


async def _months(collected: Collected, interpretation: Interpretation) -> Set[date]:
    months = set[date]()
    async for payer, lines in paced(collected.of_payer.items()):
        months |= interpretation.months(lines, payer)
    if len(months) > MOST_MONTHS:
        reason = _(
            "The lines are for {n} months, from {first} to {last}. Check at most {most} at a time.",
            n=len(months),
            first=min(months),
            last=max(months),
            most=MOST_MONTHS,
        )
        raise Refusal(reason)
    return months


@dataclass
class _Comparison:
    check: Check
    interpretation: Interpretation
    months: Set[date]
    result: CheckResult
    tally: CheckTally

    def add(
        self, payer: Payer, contracts: Sequence[Contract], lines: Sequence[InvoiceLine]
    ) -> None:
        billed = [self.interpretation.billed(line, payer) for line in lines]
        try:
            for span in compare(self.check.debtors(contracts), billed, self.months):
                self.tally.add(span)
        except Refusal as refusal:
            for each in contracts:
                left = NotChecked(each.ref, each.customer, each.family, refusal.reason, bool(lines))
                self.tally.leave_out(left)
        self._count(lines, billed)

    def add_unknown(self, name: str, lines: Sequence[InvoiceLine]) -> None:
        billed = [self.interpretation.billed(line, None) for line in lines]
        self.tally.add_unknown(name, billed)
        self._count(lines, billed)

    def _count(self, lines: Sequence[InvoiceLine], billed: Sequence[BilledLine]) -> None:
        for line, each in zip(lines, billed, strict=True):
            self.result.count(each, is_adjustment=line.is_adjustment)

    def finish(self) -> CheckResult:
        result = self.result
        tally = self.tally
        result.months = sorted(self.months)
        result.findings = tally.findings()
        result.checked = tally.checked(result.findings)
        result.left_out = tally.not_checked()
        result.partly_seen = tally.partly_seen()
        result.notes += tally.remarks()
        return result
