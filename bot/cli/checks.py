"""Check files of invoices against the register, for ``check``."""

import json
from collections.abc import Collection, Iterator, Mapping
from contextlib import ExitStack, nullcontext
from pathlib import Path
from typing import Annotated

import typer

from bot.checking.interpretation import InvoicedFor, NetOrGross
from bot.checking.result import CheckResult
from bot.checking.sorting import KINDS, text_key
from bot.cli.questions import AsJson, Today
from bot.cli.runner import as_of, command, operator, read_file, refuse_if_there
from bot.files.importing.invoices.columns import FIELDS, MissingColumns
from bot.files.importing.invoices.lines import InvoiceFile
from bot.files.importing.invoices.reading import read_invoices
from bot.files.importing.sheets.limits import COMMAND_LINE
from bot.operations.base.request import Request
from bot.operations.base.running import perform
from bot.operations.checking import CHECK, Invoices, check
from bot.operations.importing import remember_assignments
from bot.replies.as_json import value_as_json
from bot.replies.reply import Reply
from bot.replies.terminal import Terminal
from bot.settings import Settings
from calculators.answer import Refusal
from calculators.base.formats import Language
from calculators.base.periods import Period
from calculators.base.spelling import fold
from calculators.invoices.findings import InvoiceFinding
from calculators.text import _, join
from reminders.register import Assignments
from reminders.storage import replacing

MOST_SHOWN = 60
LEFT_OUT = "-"


@command
async def check_files(
    settings: Settings,
    terminal: Terminal,
    files: Annotated[
        list[Path], typer.Argument(help="Lists of invoice lines, or e-invoices: XML, PDF or ZIP.")
    ],
    as_json: AsJson = False,
    report: Annotated[
        Path | None, typer.Option(metavar="FILE.xlsx", help="Write all findings to a new file.")
    ] = None,
    column: Annotated[
        list[str] | None,
        typer.Option(metavar="HEADING=NAME", help="Assign a column, from now on; - leaves it out."),
    ] = None,
    kind: Annotated[
        list[str] | None,
        typer.Option(metavar="TEXT=KIND", help="Sort the lines with those words, from now on."),
    ] = None,
    amounts: Annotated[
        NetOrGross | None, typer.Option(help="What amounts are, if the file does not say.")
    ] = None,
    period: Annotated[
        InvoicedFor | None,
        typer.Option(help="The billing period of a line without one, from its invoice date."),
    ] = None,
    today: Today = None,
) -> bool:
    """Compare what was billed with what is owed. It changes no contract."""
    if report:
        refuse_if_there(report)
    columns = _pairs("--column", column or [], [*FIELDS, LEFT_OUT])
    assigned = Assignments(
        invoice_columns={fold(heading): name.strip(LEFT_OUT) for heading, name in columns},
        invoice_texts={text_key(text): name for text, name in _pairs("--kind", kind or [], KINDS)},
    )

    async def read(columns: Mapping[str, str], open_files: ExitStack) -> list[InvoiceFile]:
        return [
            await read_invoices(
                path.name, read_file(path, COMMAND_LINE.size), COMMAND_LINE, open_files, columns
            )
            for path in files
        ]

    invoices = Invoices(read, amounts, period, MOST_SHOWN, wants_sheet=report is not None)
    async with settings.open_store() as store:
        request = Request(store, operator(), settings.language, today=as_of(today))
        if column or kind:
            await perform(remember_assignments, CHECK, request, attachment=assigned)
        with replacing(report) if report else nullcontext() as new:
            reply = await _perform(request, invoices)
            if new:
                new.write_bytes(reply.files[0].content)
    assert invoices.result is not None
    if as_json:
        print(json.dumps(_as_json(reply, invoices.result, settings.language), indent=1))
        return True
    if reply.lines and not report:
        reply.lines = [_("`--report FILE.xlsx` writes all findings to a spreadsheet.")]
    terminal.show(reply)
    return True


async def _perform(request: Request, invoices: Invoices) -> Reply:
    try:
        return await perform(check, CHECK, request, attachment=invoices)
    except MissingColumns as missing:
        advice = _(
            '`--column "HEADING=NAME"` assigns a column. The names: {names}. A list of contracts '
            "belongs in `fristbot import`.",
            names=join(FIELDS),
        )
        raise Refusal(join([missing.reason, advice], " ")) from None


def _pairs(option: str, texts: list[str], names: Collection[str]) -> Iterator[tuple[str, str]]:
    for words, _equals, name in (text.rpartition("=") for text in texts):
        if not text_key(words) or name.strip() not in names:
            reason = _(
                "`{option}` takes words, an equals sign, and one of: {names}.",
                option=option,
                names=join(names),
            )
            raise Refusal(reason)
        yield words, name.strip()


def _as_json(reply: Reply, result: CheckResult, language: Language) -> dict[str, object]:
    return {
        **{name: value_as_json(value) for name, value in reply.answer.values.items()},
        "findings": list(map(_finding_as_json, result.findings)),
        "notes": [note.render(language) for note in reply.answer.notes],
    }


def _finding_as_json(finding: InvoiceFinding) -> dict[str, object]:
    return {
        "ref": finding.ref,
        "month": str(Period.of(finding.month)),
        "kind": finding.kind.value,
        "cause": finding.cause.value if finding.cause else None,
        "owed": value_as_json(finding.owed),
        "billed": value_as_json(finding.billed),
        "difference": value_as_json(finding.difference),
        "yearly": value_as_json(finding.yearly),
        "refs": list(finding.refs),
        "invoices": list(finding.invoices),
    }
