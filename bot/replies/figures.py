"""Render tables and charts as plain text, for places that cannot draw them."""

from decimal import Decimal

from calculators.answer import Chart, Table
from calculators.base.formats import Language, euros
from calculators.text import Text, show

BAR_WIDTH = 24
WIDEST_CELL = 40


def numeric_columns(table: Table) -> list[bool]:
    """Say for each column whether it holds only figures, and so is aligned to the right."""

    def is_numeric(cell: object) -> bool:
        figure = isinstance(cell, Text) and cell.template.startswith(("{amount:", "{p:"))
        return figure or cell is None or isinstance(cell, int | Decimal)

    columns = [[row[at] for row in table.rows] for at in range(len(table.header))]
    return [all(map(is_numeric, cells)) and cells.count(None) < len(cells) for cells in columns]


def table_as_text(table: Table, language: Language) -> str:
    rows = [[show(c, language)[:WIDEST_CELL] for c in row] for row in (table.header, *table.rows)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    layout = list(zip(widths, numeric_columns(table), strict=True))
    return "\n".join(
        "  ".join(
            cell.rjust(width) if right else cell.ljust(width)
            for cell, (width, right) in zip(row, layout, strict=True)
        ).rstrip()
        for row in rows
    )


def bars_as_text(chart: Chart, language: Language) -> str:
    labels = [show(label, language) for label, _value in chart.bars]
    width = max(map(len, labels))
    most = max(value for _label, value in chart.bars) or 1
    return "\n".join(
        f"{label:>{width}} {'█' * round(value * BAR_WIDTH / most):{BAR_WIDTH}} "
        + (euros(value, language) if isinstance(value, Decimal) else str(value))
        for label, (_label, value) in zip(labels, chart.bars, strict=True)
    )
