"""Build the command line. A command's function declares its options; its docstring is its help."""

import typer

from bot.cli import (
    backups,
    charges,
    checks,
    demo,
    doctor,
    exports,
    imports,
    index,
    questions,
    running,
    slack_app,
)

app = typer.Typer(
    help="Terms, prices and reminders for Austrian telecom contracts, in Slack.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
app.command("serve")(running.serve)
app.command("remind")(running.remind)
app.command("demo")(demo.demo)
app.command("ask")(questions.ask)
app.command("deadlines")(questions.deadlines)
app.command("import")(imports.import_files)
app.command("check")(checks.check_files)
app.command("export")(exports.write_export)
app.command("charges")(charges.write_charges)
app.command("template")(exports.write_template)
app.command("manifest")(slack_app.print_manifest)
app.command("doctor")(doctor.doctor)
app.command("workspace")(slack_app.workspace)
app.command("backup")(backups.backup)
app.command("restore")(backups.restore)

index_app = typer.Typer(help="The consumer price index.", no_args_is_help=True)
index_app.command("show")(index.show)
index_app.command("update")(index.update)
index_app.command("import")(index.import_file)
app.add_typer(index_app, name="index")


def main() -> None:
    app(prog_name="fristbot")
