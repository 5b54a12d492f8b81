"""Go through the files once, and collect their lines by payer."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from bot.checking.payers import Payer, Payers
from bot.files.importing.invoices.columns import MissingColumns
from bot.files.importing.invoices.lines import InvoiceFile, InvoiceLine
from calculators.text import Text, _, ngettext
from reminders.pacing import paced

Names = tuple[str | None, str | None]
"""These are a line's reference and customer number, as the list has them."""


@dataclass
class Collected:
    of_payer: dict[Payer, list[InvoiceLine]] = field(default_factory=lambda: defaultdict(list))
    unknown: dict[str, list[InvoiceLine]] = field(default_factory=lambda: defaultdict(list))
    """These lines are of no contract in the register. They are kept by what the list calls it."""
    notes: list[Text] = field(default_factory=list)

    def groups(self) -> list[tuple[Payer | None, list[InvoiceLine]]]:
        return [*self.of_payer.items(), *((None, lines) for lines in self.unknown.values())]


async def collect(files: Sequence[InvoiceFile], payers: Payers) -> Collected:
    collected = Collected()
    by_names = await _read(files, collected.notes)
    refs = {ref for ref, _number in by_names if ref}
    # An invoicing system may number contracts in its own way. Then the customer number decides.
    refs_are_ours = 2 * sum(payers.of_ref(ref) is not None for ref in refs) >= len(refs)
    went_by_customer = False
    async for (ref, number), lines in paced(by_names.items()):
        payer = payers.of_ref(ref) if ref else None
        customer = payers.of_customer(name) if (name := number or ref) else None
        if payer and (refs_are_ours or not customer or payer.customer == customer.customer):
            collected.of_payer[payer] += lines
        elif ref and refs_are_ours:
            collected.unknown[ref] += lines
        else:
            went_by_customer |= bool(ref and customer)
            await _add_by_text(collected, lines, customer, payers, ref or number)
    columns = [column for file in files for column in file.columns]
    if columns and by_names.keys() == {(None, None)} and not collected.of_payer:
        reason = _("I find no contract reference and no customer number, in a column or a text.")
        raise MissingColumns(reason, columns)
    if went_by_customer:
        collected.notes.append(
            _("Most contract references in the list are not ours, so I went by customer number.")
        )
    return collected


async def _add_by_text(
    collected: Collected,
    lines: Sequence[InvoiceLine],
    customer: Payer | None,
    payers: Payers,
    name: str | None,
) -> None:
    """Give each line to the contract that its text names, or else to its customer."""
    if customer and not customer.refs[1:]:
        collected.of_payer[customer] += lines
        return
    async for line in paced(lines):
        if payer := payers.in_text(line.text, customer) or customer:
            collected.of_payer[payer].append(line)
        else:
            collected.unknown[name or line.number or line.text].append(line)


async def _read(files: Sequence[InvoiceFile], notes: list[Text]) -> dict[Names, list[InvoiceLine]]:
    """Read all lines. An invoice that an earlier file has is left out, as exports may overlap."""
    by_names: dict[Names, list[InvoiceLine]] = defaultdict(list)
    shared: dict[Any, Any] = {}
    earlier: set[int] = set()
    for file in files:
        seen: set[int] = set()
        repeated = 0
        async for line in paced(file.lines):
            if files[1:]:
                identity = hash(line._replace(place=""))
                seen.add(identity)
                if identity in earlier:
                    repeated += 1
                    continue
                line = line._replace(place=f"{file.name}: {line.place}")
            by_names[line.ref, line.customer_no].append(_compact(line, shared))
        earlier |= seen
        notes += file.notes
        if repeated:
            notes.append(
                ngettext(
                    "{n} line of {file} is also in an earlier file, and counts once.",
                    "{n} lines of {file} are also in an earlier file, and count once.",
                    repeated,
                    file=file.name,
                )
            )
    return by_names


def _compact(line: InvoiceLine, shared: dict[Any, Any]) -> InvoiceLine:
    """Return the line with the objects of earlier lines for equal values, which halves its size."""
    share = shared.setdefault
    return line._replace(
        ref=None,
        customer_no=None,
        text=share(line.text, line.text),
        net=share(line.net, line.net),
        gross=share(line.gross, line.gross),
        unlabelled=share(line.unlabelled, line.unlabelled),
    )
