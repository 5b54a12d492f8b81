"""Render tables and charts as Slack's own blocks, or as text for views, which lack those blocks."""

from bot.replies.figures import bars_as_text, numeric_columns, table_as_text
from bot.replies.mentions import Mention, is_user_id
from bot.slack.views.markup import LONGEST_TEXT, quote, safe_plain_text, section, sections, truncate
from bot.slack.web_api.client import Json
from calculators.answer import Chart, Table
from calculators.base.formats import Language
from calculators.text import join, show

MOST_ROWS = 99
MOST_POINTS = 20
LONGEST_CELL = 60


def table_block(table: Table, language: Language) -> Json:
    return {
        "type": "table",
        "column_settings": [
            {"align": "right" if numeric else "left"} for numeric in numeric_columns(table)
        ],
        "rows": [
            [_cell(c, language) for c in row] for row in (table.header, *table.rows[:MOST_ROWS])
        ],
    }


def chart_block(chart: Chart, language: Language) -> Json:
    points = [
        {"label": safe_plain_text(show(label, language), 20), "value": float(value)}
        for label, value in chart.bars[-MOST_POINTS:]
    ]
    return {
        "type": "data_visualization",
        "title": safe_plain_text(chart.title.render(language), 50),
        "chart": {
            "type": "bar",
            "series": [{"name": safe_plain_text(chart.unit.render(language), 20), "data": points}],
            "axis_config": {"categories": [point["label"] for point in points]},
        },
    }


def table_sections(table: Table, language: Language) -> list[Json]:
    if any(isinstance(cell, Mention) for row in table.rows for cell in row):
        # Names have widths that only Slack knows, so these cannot be lined up.
        rows = (table.header, *table.rows)
        return sections([join(row, " · ").render(language, quote) for row in rows])
    return [section(_fixed_width(table_as_text(table, language)))]


def chart_section(chart: Chart, language: Language) -> Json:
    return section(f"{chart.title.render(language)}\n{_fixed_width(bars_as_text(chart, language))}")


def _fixed_width(text: str) -> str:
    return f"```{truncate(quote(text), LONGEST_TEXT - 100)}```"


def _cell(cell: object, language: Language) -> Json:
    if isinstance(cell, Mention) and is_user_id(cell):
        user = {"type": "rich_text_section", "elements": [{"type": "user", "user_id": str(cell)}]}
        return {"type": "rich_text", "elements": [user]}
    return {"type": "raw_text", "text": safe_plain_text(show(cell, language), LONGEST_CELL)}
