"""Every command that the bot suggests, as text or as a button, is accepted when it is run."""

import re
import sqlite3
from contextlib import closing
from datetime import date

import pytest

from bot.commands.dispatch import dispatch
from bot.operations.base.operation import COMMANDS
from bot.operations.base.request import Request
from bot.operations.catalogue import catalogue_of
from bot.replies.reply import PREVIEW, Call, Then
from calculators.text import show
from reminders.storage.database import Actor
from tests.project.test_translations import used_in
from tests.support.helpers import everything_in

COMMAND = re.compile(rf"`(/(?:{'|'.join(COMMANDS)})\b[^`]*)`")
PLACEHOLDER = re.compile(r"TOPIC|THEMA|REF|…")
LIVES = (
    "/contract add UNSURE cable fee=44.85 start=2016-05-01",
    "/contract add LISTED cable tariff=150 start=2021-05-01",
    "/contract add RETYPED cable fee=50 fee-year=2025 start=2020-01-01",
    "/contract edit RETYPED fee=52",
    "/contract add LEFT ftth fee=42 fee-year=2026 start=2025-06-01",
    "/contract close LEFT ended=2026-09-30 cause=none",
    "/contract add CAUSELESS ftth fee=42 start=2026-01-15",
    "/contract close CAUSELESS ended=2026-11-30",
    "/contract add NOTICE ftth fee=42 start=2026-01-15 months=36",
    "/contract notice NOTICE given=2026-12-01",
    "/contract add OWING gresten units=6 connected=2025-01-10 wired=2025-02-01",
    "/contract add MISSED gresten units=6 connected=2026-01-10 missed=wiring",
    "/contract add ORDERED gresten units=4 consumer=yes accepted=2026-12-15",
    "/contract add THAWED sorglos fee=640 fee-year=2025 months=36 activated=2021-03-15 "
    "ended=2024-03-31",
    "/contract add NO-FEE sorglos months=36 activated=2024-03-15",
    "/contract apply C-401 on=2026-05-01",
    "/deadlines done G-102 wiring",
)


def suggestions_in(reply, language):
    answer, entries = reply.answer, reply.entries
    texts = [reply.lead, answer.headline, *answer.notes, *(s.text for s in answer.steps)]
    texts += [*reply.lines, *(part for e in entries for part in (*e.lines, *e.details))]
    typed = COMMAND.findall(" ".join(show(text, language) for text in texts if text))
    buttons = [*reply.buttons, *(button for entry in entries for button in entry.buttons)]
    pressed = [button.command for button in buttons if button.then is not Then.FORM]
    return [*(each for each in typed if not PLACEHOLDER.search(each)), *pressed]


def is_accepted(command, reply):
    """A preview and a question back are steps on the way, and so is a button's form."""
    calls = [button.command for button in reply.buttons if isinstance(button.command, Call)]
    previews = any(PREVIEW in call.words for call in calls)
    has_a_form = isinstance(command, Call) and reply.form
    return not reply.refused or bool(has_a_form or previews or (reply.asks_back and calls))


@pytest.mark.long
@pytest.mark.parametrize(("language", "today"), [("de", "2026-12-21"), ("en", "2027-01-20")])
async def test_what_is_suggested_is_accepted(
    store, portfolio, do, travel, tmp_path, language, today
):
    for command in LIVES:
        await do(command)
    travel(f"{today} 10:00")
    topics = [topic for each in catalogue_of(store.rulebook).operations.values() for topic in each]
    refs = [contract.ref for contract in await everything_in(store)]
    questions = [
        *(f"/{command} {rest}" for command in COMMANDS for rest in ("", "help", *refs)),
        *(f"/{t.command} {t.name} {rest}" for t in topics for rest in ("", "help", "x=1")),
        *(f"/{t.command} {t.name} {ref}" for t in topics if t.takes_contract for ref in refs),
    ]
    seen, refused = set(), []
    with closing(sqlite3.connect(tmp_path / "register.db")) as register:

        async def run(command):
            request = Request(store, Actor("U1"), language, "U1", date.fromisoformat(today))
            request.public_url = "https://fristbot.example.org"
            return await dispatch(command, request)

        async def follow(command, path):
            """Run it, and then what it suggests. A change stays while its suggestions are run."""
            with closing(sqlite3.connect(":memory:")) as before:
                register.backup(before)
                reply = await run(command)
                if path and not is_accepted(command, reply) and not is_an_example(path[-1], reply):
                    refused.append(
                        (*path, name_of(command), reply.answer.headline.render(language))
                    )
                for each in suggestions_in(reply, language) if len(path) < 2 else ():
                    if name_of(each) not in seen:
                        seen.add(name_of(each))
                        await follow(each, [*path, name_of(command)])
                if reply.stored:
                    before.backup(register)
                    await store.refresh()

        for question in questions:
            await follow(question, [])
    assert len(seen) > 300
    assert not refused, "\n".join(map(" → ".join, refused))


def is_an_example(shown_by, reply):
    """The help's examples cannot know a contract's state, and a command alone opens its form."""
    is_help = "help" in shown_by or shown_by.strip() == "/fristbot"
    return is_help and bool(reply.form or not reply.faulty_field)


async def test_no_text_suggests_a_command_that_lacks_an_argument(ask, portfolio):
    """Also the texts that the walk above does not reach. A contract is added where one is meant."""
    for template in used_in("bot", "reminders", "calculators"):
        for command in COMMAND.findall(template):
            if not PLACEHOLDER.search(command):
                typed = command.format(ref="C-401", year=2026, earlier=2025)
                error = (await ask(typed)).get("error", "")
                assert "Example:" not in error or "`ref` is missing" in error, template


def name_of(command):
    return command if isinstance(command, str) else command.typed()
