"""Print a reply as terminal text."""

import textwrap
from collections.abc import Callable, Iterable
from functools import cached_property

from rich import box
from rich.console import Console
from rich.padding import Padding
from rich.table import Table as RichTable
from rich.text import Text as RichText

from bot.replies.figures import bars_as_text, numeric_columns
from bot.replies.reply import Button, Entry, Reply, Then
from calculators.answer import Answer, Table
from calculators.base.formats import Language
from calculators.text import join, show

SpellCommand = Callable[[str, Language], str]


class Terminal:
    def __init__(
        self, language: Language, *, buttons: SpellCommand | None = None, stderr: bool = False
    ) -> None:
        """Set up a terminal. It shows buttons only if ``buttons`` spells their commands."""
        self.language = language
        self._spell_command = buttons
        self._console = Console(markup=False, highlight=False, emoji=False, stderr=stderr)

    @cached_property
    def errors(self) -> "Terminal":
        """Return a terminal that writes to standard error."""
        return Terminal(self.language, stderr=True)

    def say(self, value: object, style: str = "", indent: int = 0) -> None:
        console = self._console
        text = RichText(show(value, self.language), style)
        if console.is_terminal:
            console.print(Padding(text, (0, 0, 0, indent), expand=False))
        else:  # A sentence stays on one line, for the program that reads the output.
            console.print(textwrap.indent(text.plain, " " * indent), soft_wrap=True)

    def show(self, reply: Reply) -> None:
        answer = reply.answer
        if reply.lead:
            self.say(reply.lead, "dim")
        self.say(answer.headline, "bold red" if reply.refused else "bold")
        if reply.understood:
            self.say(join(reply.understood, " · "), "dim")
        self._print_details(answer)
        for entry in reply.entries:
            self._print_entry(entry)
        for line in reply.lines:
            self.say(line, indent=2)
        if answer.sources:
            self.say(join(answer.sources, "; "), "dim")
        self._print_buttons([button for button in reply.buttons if button.then is Then.TURN], 2)

    def _print_details(self, answer: Answer) -> None:
        for text, clause in answer.steps:
            self.say(join([text, clause] if clause else [text], " · "), indent=2)
        for note in answer.notes:
            self.say(note, "yellow", 2)
        if answer.table:
            self._console.print(self._draw_table(answer.table))
        elif answer.chart:
            self.say(answer.chart.title, "dim")
            self.say(bars_as_text(answer.chart, self.language))

    def _print_entry(self, entry: Entry) -> None:
        self.say(entry.title, "bold cyan", 2)
        for line in entry.lines:
            self.say(line, indent=4)
        if entry.details:
            self.say(join(entry.details, " · "), "dim", 4)
        if len(entry.buttons) > 1:
            self._print_buttons(entry.buttons, 4)

    def _print_buttons(self, buttons: Iterable[Button], indent: int) -> None:
        """Print the buttons that Slack would show as commands to type."""
        if self._spell_command is None:
            return
        for label, command, then, _style in buttons:
            typed = command if isinstance(command, str) else command.typed()
            typed = self._spell_command(typed, self.language)
            more = " …" if then is Then.FORM else ""
            self.say(f"[{label.render(self.language)}] {typed}{more}", "dim", indent)

    def _draw_table(self, table: Table) -> RichTable:
        drawn = RichTable(box=box.SIMPLE_HEAD, show_edge=False)
        for title, numeric in zip(table.header, numeric_columns(table), strict=True):
            drawn.add_column(
                title.render(self.language), justify="right" if numeric else "left", overflow="fold"
            )
        for row in table.rows:
            drawn.add_row(*(RichText(show(cell, self.language)) for cell in row))
        return drawn
