"""Write a valuation run's spreadsheet for billing: the new fees, and what was left out."""

from asyncio import to_thread
from io import BytesIO

from bot.files.exporting.spreadsheet import Spreadsheet
from calculators.base.formats import Language
from calculators.contracts.address import address_gap
from calculators.contracts.contract import Contract
from calculators.letters.index_letter import NewFee
from calculators.text import Text, _, join, yes_or_no

_CONTRACT = [(_("Reference"), 16), (_("Customer"), 32)]
_NEW_FEE = [
    (_("Old fee"), 14),
    (_("New fee"), 14),
    (_("First day"), 12),
    (_("VAT"), 22),
    (_("Series"), 10),
    (_("Base period"), 15),
    (_("Base value"), 12),
    (_("Latest period"), 20),
    (_("Latest value"), 16),
    (_("Index change in %"), 20),
    (_("Provisional"), 12),
    (_("Clause"), 18),
    (_("Owner"), 24),
    (_("Lower rate in %"), 20),
    (_("To check"), 100),
]
_LEFT_OUT = [(_("Owner"), 24), (_("Reason"), 100)]


class BillingSheet:
    def __init__(self, language: Language) -> None:
        self._target = BytesIO()
        self._book = Spreadsheet(self._target, language)
        self._fees = self._book.add_titled_sheet(_("New fees"), _CONTRACT + _NEW_FEE)
        self._left_out = self._book.add_titled_sheet(_("Left out"), _CONTRACT + _LEFT_OUT)

    def add(self, new: NewFee) -> None:
        contract = new.fees.contract
        base = new.allowed.base
        latest = new.allowed.latest
        remarks = list(filter(None, (new.other_reading, address_gap(contract))))
        self._fees.append(
            [
                *(contract.ref, contract.customer, new.before, new.amount, new.first_day),
                new.fees.vat,
                *(latest.series, str(base.period), base.value, str(latest.period), latest.value),
                new.allowed.percent,
                yes_or_no(base.provisional or latest.provisional),
                *(new.fees.clause(new.year), contract.owner),
                contract.billed.get(new.year),
                join(remarks, " ") if remarks else None,
            ]
        )

    def leave_out(self, contract: Contract, reason: Text) -> None:
        self._left_out.append([contract.ref, contract.customer, contract.owner, reason])

    async def close(self) -> bytes:
        await to_thread(self._book.close)
        return self._target.getvalue()
