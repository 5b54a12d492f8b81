"""Write what is to be billed to a file or to the terminal, for ``charges``."""

from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from bot.cli.output_file import Replace, open_source, open_target
from bot.cli.questions import AsJson
from bot.cli.runner import as_of, command, operator
from bot.files.exporting.charge_files import ChargesCsv, ChargesJson, ChargesWorkbook, ChargesWriter
from bot.files.exporting.formats import Format
from bot.operations.base.request import Request
from bot.operations.base.running import perform
from bot.operations.charges import charges
from bot.replies.charges import remarks_on
from bot.replies.labels import clipped
from bot.replies.reply import Call
from bot.replies.terminal import Terminal
from bot.settings import Settings
from calculators.contracts.charges import Prices
from calculators.families.forecast import Statement
from calculators.text import _, eur, join, show

_WRITERS: dict[Format, type[ChargesWriter]] = {
    Format.XLSX: ChargesWorkbook,
    Format.CSV: ChargesCsv,
    Format.JSON: ChargesJson,
}
_HEADER = (_("Reference"), _("Customer"), _("Text"), _("From"), _("To"), _("Net"), _("Gross"), "")
_ROW = "{:12} {:22} {:28} {:10} {:10} {:>13} {:>13}  {}"


class ChargesTable(ChargesWriter):
    """The table's columns have fixed widths, so that each line is printed as it comes."""

    _has_lines = False

    def add(self, statement: Statement) -> None:
        contract = statement.contract
        for priced in statement.lines:
            line = priced.line
            if not self._has_lines:
                self._print(*_HEADER)
            self._has_lines = True
            self._print(
                *(contract.ref, clipped(contract.customer or "", 22)),
                clipped(line.text.render(self.language), 28),
                *(str(line.first), str(line.last), eur(priced.net), eur(priced.gross)),
                join(remarks_on(priced, Prices.NET), "; "),
            )

    def _print(self, *cells: object) -> None:
        row = _ROW.format(*(show(cell, self.language) for cell in cells))
        self.target.write(f"{row.rstrip()}\n".encode())


@command
async def write_charges(
    settings: Settings,
    terminal: Terminal,
    file: Annotated[
        Path | None, typer.Argument(help="xlsx, JSON or else CSV, by its ending. Without: a table.")
    ] = None,
    first: Annotated[
        str, typer.Option("--from", metavar="WHEN", help="A day, month, quarter or year.")
    ] = "",
    last: Annotated[str, typer.Option("--to", metavar="WHEN", help="The same, to its end.")] = "",
    as_json: AsJson = False,
    today: Annotated[str | None, typer.Option(metavar="DATE", help="As of this day.")] = None,
    replace: Replace = False,
) -> bool:
    """Write what is to be billed, line by line; by default for this month."""
    ending = Format.JSON if as_json else file.suffix[1:].lower() if file else ""
    format_ = next((each for each in _WRITERS if each == ending), Format.CSV)
    is_table = not (file or as_json)
    day = as_of(today)
    call = Call("price", "charges").with_words(from_=first, to=last)
    async with open_source(settings, file, replace=replace) as store:
        request = Request(store, operator(), settings.language, today=day)
        with open_target(file, format_) as target:
            kind = ChargesTable if is_table else _WRITERS[format_]
            writer = partial(kind, target, settings.language, terminal.errors.say)
            reply = await perform(charges, call, request, attachment=writer)
            target.flush()
    if is_table:
        terminal.show(reply)
    else:
        for text in (reply.answer.headline, *reply.answer.notes):
            terminal.errors.say(text)
    return True
