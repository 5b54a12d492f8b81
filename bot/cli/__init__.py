"""The command line. Each command loads only what it needs."""

import typer

from bot.cli import asking, files, index, operating, serving


def build() -> typer.Typer:
    app = typer.Typer(
        help="Terms, prices and reminders for Austrian telecom contracts, in Slack.",
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
    )
    for commands in (serving, asking, files, index, operating):
        commands.register(app)
    return app


def main() -> None:
    build()(prog_name="fristbot")
