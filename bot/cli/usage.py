"""Every command with its arguments. Each imports its work only once it is chosen."""

from pathlib import Path
from typing import Annotated

import typer

from bot.files.exporting.formats import Format
from calculators.vocabulary import MOST_DAYS_AHEAD, WhichFee

AsJson = Annotated[bool, typer.Option("--json", help="Print JSON.")]
Today = Annotated[
    str | None, typer.Option(metavar="DATE", help="Answer as of this day, and date changes on it.")
]
Replace = Annotated[bool, typer.Option("--replace", help="Overwrite what is there.")]

app = typer.Typer(
    help="Terms, prices and reminders for Austrian telecom contracts, in Slack.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
index_app = typer.Typer(help="The consumer price index.", no_args_is_help=True)
app.add_typer(index_app, name="index")


@app.command()
def serve() -> None:
    """Run the bot and the scheduler: Socket Mode if SLACK_APP_TOKEN is set, else HTTP."""
    from bot.cli.serve import serve

    serve()


@app.command()
def remind(
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Print what would be posted, and change nothing.")
    ] = False,
) -> None:
    """Run one pass of the scheduler."""
    from bot.cli.remind import rehearse, remind

    if dry_run:
        rehearse()
    else:
        remind()


@app.command()
def demo() -> None:
    """Try the bot and its scheduler on a sample portfolio, without Slack."""
    from bot.cli.demo import demo

    demo()


@app.command()
def ask(
    text: Annotated[
        list[str], typer.Argument(help="A slash command, or - for one a line on standard input.")
    ],
    as_json: AsJson = False,
    today: Today = None,
    out: Annotated[
        Path | None, typer.Option(metavar="FOLDER", help="Save the files of an answer there.")
    ] = None,
) -> None:
    """Answer a slash command."""
    from bot.cli.questions import ask

    ask(text, today, out, as_json=as_json)


@app.command()
def deadlines(
    as_json: AsJson = False,
    days: Annotated[
        int, typer.Option(min=0, max=MOST_DAYS_AHEAD, help="How far to look ahead.")
    ] = 90,
    today: Today = None,
    overdue: Annotated[
        bool, typer.Option("--overdue", help="List what has passed and still needs someone.")
    ] = False,
) -> None:
    """List the open deadlines from today on."""
    from bot.cli.questions import deadlines

    deadlines(days, today, as_json=as_json, overdue=overdue)


@app.command("import")
def import_files(
    files: Annotated[list[Path], typer.Argument(help="CSV, xlsx, xls, ods or JSON files.")],
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Show what would change.")] = False,
    fees: Annotated[
        WhichFee | None,
        typer.Option(
            case_sensitive=False, help="Whether the fees are today's or those at signing."
        ),
    ] = None,
    keep_edits: Annotated[
        bool, typer.Option("--keep-edits", help="Keep values that someone has changed since.")
    ] = False,
    overwrite: Annotated[
        bool, typer.Option("--overwrite", help="Take values that rewrite a recorded event, too.")
    ] = False,
    column: Annotated[
        list[str] | None,
        typer.Option(metavar="HEADING=NAME", help="Assign a column; with - leave it out."),
    ] = None,
    owner: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME=PERSON", help="Give a name its Slack id or e-mail address."),
    ] = None,
    family: Annotated[
        str | None, typer.Option(help="The contract type of rows that do not tell theirs.")
    ] = None,
    changes: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write all changes to a new xlsx file.")
    ] = None,
) -> None:
    """Add or update contracts and ISP services. All or nothing."""
    from bot.cli.imports import Flags, import_files

    import_files(
        files,
        Flags(fees, family, column or [], owner or [], changes, keep_edits, overwrite, dry_run),
    )


@app.command()
def export(
    file: Annotated[Path | None, typer.Argument(help="Standard output, if left out.")] = None,
    format_: Annotated[
        Format | None,
        typer.Option("--format", case_sensitive=False, help="By the file's ending, or else CSV."),
    ] = None,
    replace: Annotated[
        bool, typer.Option("--replace", help="Let an empty register replace an earlier export.")
    ] = False,
) -> None:
    """Write the register; with workbook for people to read, with ics the deadlines."""
    from bot.cli.exports import write_export

    write_export(file, format_, replace=replace)


@app.command()
def template(file: Annotated[Path, typer.Argument()] = Path("fristbot-template.xlsx")) -> None:
    """Write an empty Excel workbook to fill in and import."""
    from bot.cli.exports import write_template

    write_template(file)


@app.command()
def manifest(
    url: Annotated[
        str | None, typer.Option(help="The bot's public address. Socket Mode, if left out.")
    ] = None,
    workflows: Annotated[
        bool, typer.Option("--workflows", help="Add steps for Workflow Builder (paid plans).")
    ] = False,
    single_command: Annotated[
        bool, typer.Option("--single-command", help="Only /fristbot, where other names are taken.")
    ] = False,
) -> None:
    """Print the Slack app manifest."""
    from bot.cli.manifest import print_manifest

    print_manifest(url, workflows=workflows, single_command=single_command)


@app.command()
def doctor(
    trial: Annotated[
        bool,
        typer.Option(
            "--try",
            help="Also have Slack check every kind of message, and post and remove a test message "
            "and a file in the team channel.",
        ),
    ] = False,
) -> None:
    """Check the tokens, scopes, channels, database, scheduler and index values."""
    from bot.cli.doctor import doctor

    doctor(trial=trial)


@app.command()
def workspace(
    move: Annotated[
        bool, typer.Option("--move", help="Bind it to the workspace of SLACK_BOT_TOKEN.")
    ] = False,
) -> None:
    """Show which Slack workspace the database belongs to."""
    from bot.cli import workspace

    (workspace.move if move else workspace.show)()


@app.command()
def backup(file: Path, replace: Replace = False) -> None:
    """Copy the database into a SQLite file, also while the bot runs."""
    from bot.cli.backups import backup

    backup(file, replace=replace)


@app.command()
def restore(
    source: Annotated[
        str, typer.Argument(help="A backup, or another database's address to move from.")
    ],
    replace: Replace = False,
) -> None:
    """Fill the database from a backup, or from another database."""
    from bot.cli.backups import restore

    restore(source, replace=replace)


@index_app.command("show")
def show_index() -> None:
    """Show the latest values."""
    from bot.cli.index import show

    show()


@index_app.command("update")
def update_index() -> None:
    """Fetch Statistics Austria's open data."""
    from bot.cli.index import update

    update()


@index_app.command("import")
def import_index(file: Path) -> None:
    """Take values from the official file, or from one with the columns series, period, value."""
    from bot.cli.index import import_file

    import_file(file)
