"""The files that are derived from the declarations. ``make docs`` writes them."""

import json

from bot.operations.base.operation import COMMANDS, Access
from bot.operations.catalogue import catalogue_of
from bot.slack.manifest import manifest
from bot.values.reader import written
from calculators.base.formats import LANGUAGES
from calculators.rulebook import Rulebook, load_terms
from tests.support.helpers import ROOT

INTRODUCTION = """\
# Commands

`make docs` writes this page from the declarations. [Asking](asking.md) says how values may be
typed, and the [contract pages](contracts/README.md) what the results mean. An argument's German
name, in any letter case, works as well as its own.
"""


def argument_row(argument):
    takes = ", ".join(argument.choices) or argument.kind.name.lower()
    default = "" if argument.default in (None, {}, "") else written(argument.default)
    english, german = (argument.label.render(language) for language in reversed(LANGUAGES))
    meaning = f"{english}. {argument.hint.render('en')}" if argument.hint else english
    cells = (f"`{argument.name}`", german, takes, "**required**" if argument.required else default)
    return f"| {' | '.join(cells)} | {meaning} |"


def topic_section(topic):
    remarks = [f"{topic.title.render('en')}."]
    remarks += ["It needs a stored contract."] * topic.needs_contract
    remarks += ["A stored contract can fill it in."] * (topic.takes_contract > topic.needs_contract)
    remarks += ["It counts as a change."] * (topic.access is Access.CHANGES)
    remarks += [f"Also: {', '.join(topic.aliases)}."] * bool(topic.aliases)
    lines = [
        f"### /{topic.command} {topic.name}",
        "",
        " ".join(remarks),
        "",
        f"`{topic.usage}`",
        "",
    ]
    if topic.arguments:
        lines += ["| Argument | German | Takes | Default | Meaning |", "|---|---|---|---|---|"]
        lines += [*map(argument_row, topic.arguments), ""]
    return lines


def reference(rulebook):
    topics = catalogue_of(rulebook).operations
    lines = [INTRODUCTION, "| Command | Topics |", "|---|---|"]
    for command in COMMANDS:
        links = ", ".join(f"[{t.name}](#{command}-{t.name})" for t in topics[command])
        lines.append(f"| /{command} | {links} |")
    lines.append("")
    for command, title in COMMANDS.items():
        lines += [f"## {title.render('en')}", ""]
        lines += [line for topic in topics[command] for line in topic_section(topic)]
    return "\n".join(lines)


def files():
    rulebook = Rulebook(load_terms())
    ways_in = {"socket-mode": None, "http": "https://fristbot.example.org"}
    return {ROOT / "docs" / "commands.md": reference(rulebook)} | {
        ROOT / "deploy" / "slack" / f"{name}.json": (
            json.dumps(manifest(rulebook, "de", url), indent=2, ensure_ascii=False) + "\n"
        )
        for name, url in ways_in.items()
    }


if __name__ == "__main__":
    for path, text in files().items():
        path.write_text(text, encoding="utf-8")
