"""``python -m tests.releases.record CHECKOUT FOLDER`` pins the release in that checkout.

It plays the story that has the folder's number with the release's own code, once on each database.
It keeps what that stored, what it posted, what it answers, and what it goes on to post.
"""

import asyncio
import json
import re
import shutil
import sys
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory

import time_machine
from aiohttp import ClientSession

from tests.releases import dumps
from tests.releases.pinned import event_ids, gist
from tests.releases.story_0001 import furnish
from tests.support.fake_slack import FakeSlack
from tests.support.helpers import vienna
from tests.support.postgres import Postgres
from tests.support.processes import Fristbot
from tests.support.user import User


async def main(checkout, folder):
    shutil.copytree(checkout / "docs" / "examples" / "own-terms", folder / "own-terms")
    with Postgres() as postgres, TemporaryDirectory() as data:
        for url in (postgres.url("release"), f"sqlite:///{data}/release.db"):
            with TemporaryDirectory() as work:
                await record(checkout, folder, url, Path(work))


async def record(checkout, folder, url, work):
    story = import_module(f"tests.releases.{folder.name.replace('schema', 'story')}")
    async with FakeSlack() as slack, ClientSession() as session:
        furnish(slack)
        environment = slack.settings(url) | {
            "PYTHONPATH": str(checkout),
            "LOGNAME": "admin",
            "FRISTBOT_TERMS_DIR": str(folder / "own-terms"),
            "FRISTBOT_TICK_SECONDS": "0.2",
            **story.SETTINGS,
        }
        fristbot = Fristbot(work, environment, session)
        try:
            with time_machine.travel(0, tick=True) as traveller:

                def travel(moment):
                    traveller.move_to(vienna(moment))

                replies = await story.play(fristbot, slack, session, travel)
                _write(folder / f"{dumps.kind_of(url)}.sql", dumps.dumped(url))
                if dumps.kind_of(url) == "sqlite":
                    await _keep_files(fristbot, folder)
                seen = await _observe(story, fristbot, slack, session, travel, replies)
        finally:
            await fristbot.close()
    _write(folder / f"{dumps.kind_of(url)}.json", _one_item_a_line(seen))


async def _keep_files(fristbot, folder):
    for format_ in ("csv", "json", "xlsx"):
        await _run(fristbot, "export", "--format", format_, folder / f"export.{format_}")
    for template in fristbot.folder.glob("*.docx"):
        shutil.copy(template, folder)
    await _run(fristbot, "backup", "backup.db")
    _write(folder / "backup.sql", dumps.dumped(f"sqlite:///{fristbot.folder}/backup.db"))
    manifest = await _run(fristbot, "manifest", "--workflows")
    _write(folder / "manifest.json", json.dumps(json.loads(manifest), ensure_ascii=False) + "\n")


async def _observe(story, fristbot, slack, session, travel, replies):
    export = json.loads(await _run(fristbot, "export", "--format", "json"))
    refs = [row["ref"] for row in export["contracts"]]
    questions = [*story.QUESTIONS, *(f"/contract history {ref}" for ref in refs)]
    answers = await _run(fristbot, "ask", "--json", "-", stdin="\n".join(questions))
    seen = {
        "messages": json.loads(json.dumps(slack.messages)),
        "answers": list(zip(questions, map(json.loads, answers.splitlines()), strict=True)),
        "replies": list(replies.items()),
        "later": [],
    }
    for moment in story.LATER_MOMENTS:
        travel(moment)
        before = len(slack.messages)
        server = await fristbot.serve()
        await server.drained()
        seen["later"].append([moment, gist(slack.messages[before:])])
        if moment == story.LATER_MOMENTS[0]:
            user = User(session, server.url, slack)
            path = re.search(r"/calendar/\S+\.ics", replies["feed"]["text"])[0]
            seen["private"] = [await user.type(line) for line in story.ANSWERS_WITH_BUTTONS]
            seen["feeds"] = [[path, event_ids((await server.get(path))[1])]]
        await server.stop()
    return seen


async def _run(fristbot, *arguments, stdin=""):
    result = await fristbot.run(*arguments, stdin=stdin)
    assert result.status == 0, result
    return result.out


def _one_item_a_line(lists):
    parts = (
        f'"{name}": [\n' + ",\n".join(json.dumps(x, ensure_ascii=False) for x in items) + "\n]"
        for name, items in lists.items()
    )
    return "{\n" + ",\n".join(parts) + "\n}\n"


def _write(path, text):
    path.write_text(text, encoding="utf-8")


if __name__ == "__main__":
    asyncio.run(main(*(Path(argument).resolve() for argument in sys.argv[1:])))
