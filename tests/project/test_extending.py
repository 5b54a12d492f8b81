"""What the architecture page promises, tried on a copy of the source."""

import json
import re
import shutil

import pytest

from tests.support.helpers import DATA, ROOT
from tests.support.processes import eventually
from tests.support.user import User, fields_of, text_of

pytestmark = pytest.mark.cold_start
PAGE = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")


@pytest.fixture
def calculators(tmp_path):
    """A process looks for it in its working folder first."""
    return shutil.copytree(ROOT / "calculators", tmp_path / "calculators")


async def test_a_calculation_is_one_module(calculators, fristbot):
    example = re.search(r"```python\n(.*?)```", PAGE, re.DOTALL)[1]
    (calculators / "families" / "magenta" / "pause.py").write_text(example, encoding="utf-8")
    answer = json.loads((await fristbot.run("ask", "--json", "/price pause 42 2")).out)
    assert answer["values"] == {"saved": "84.00"}
    assert answer["steps"] == [{"text": "No basic fee for 2 months", "clause": "§ 5"}]


@pytest.mark.parametrize("command", ["/contract freigeben G-1", "/contract release-all"])
async def test_an_operation_with_preview_and_undo_is_one_module(
    fristbot, tmp_path, slack, session, command
):
    example = "".join(re.findall(r"```python title=operation\n(.*?)```", PAGE, re.DOTALL))
    bot = shutil.copytree(ROOT / "bot", tmp_path / "bot")
    (bot / "operations" / "release.py").write_text(example, encoding="utf-8")
    user = User(session, (await fristbot.serve()).url, slack)

    async def has_an_owner():
        return "<@U1>" in text_of(await user.type("/contract list"))

    await user.type("/contract add G-1 gresten units=6")
    preview = await user.type(command)
    assert ("Add `confirm=yes`" in preview["text"], await has_an_owner()) == (True, True)
    await user.press(preview, "Confirm")
    stored = await eventually(lambda: slack.responses[-1:])
    assert not await has_an_owner()
    await user.press(stored[0], "Undo")
    if "all" in command:  # Taking back a change to many contracts has a preview of its own.
        await user.press((await eventually(lambda: slack.responses[1:]))[0], "Undo it")
    await eventually(has_an_owner)


def test_every_path_on_the_page_exists():
    paths = re.findall(r"`((?:bot|reminders|calculators|tests)/[^` ]*)`", PAGE)
    assert len(paths) > 40
    assert [path for path in paths if not (ROOT / path).exists()] == []


@pytest.fixture
def rack(calculators):
    """Add the test family as the architecture page says: its folder, and its line."""
    shutil.copytree(DATA / "rack", calculators / "families" / "rack")
    rulebook = calculators / "rulebook.py"
    source = rulebook.read_text(encoding="utf-8")
    source = source.replace(
        "\nFAMILIES:", "\nfrom calculators.families.rack.family import Rack\nFAMILIES:"
    )
    source = source.replace('"cable": Subscription,', '"cable": Subscription, "rack": Rack,')
    rulebook.write_text(source, encoding="utf-8")


async def test_a_family_is_one_folder_and_one_line(rack, fristbot, slack, session, posted):
    server = await fristbot.serve()
    user = User(session, server.url, slack)
    await user.type("/contract add R-1 rack start=2025-07-15")
    assert "14 January 2027" in (await user.type("/term R-1"))["text"]
    form = await user.open_form("/contract edit R-1")
    assert ("start" in fields_of(form), "units" in fields_of(form)) == (True, False)
    await server.drained()
    assert posted() == [("DU1", "R-1", "term-end", "2027-01-14")]


async def test_a_family_brings_a_fact_an_event_a_deadline_and_a_letter(
    rack, fristbot, slack, session, posted
):
    server = await fristbot.serve()
    user = User(session, server.url, slack)
    await user.type("/contract add R-1 rack start=2026-06-01 leistung=400")
    refused = await user.type("/contract add C-1 cable start=2026-06-01 fee=40 watts=400")
    assert "`watts` does not apply to" in refused["text"]

    form = await user.open_form("/contract edit R-1")
    assert fields_of(form)["watts"]["element"]["initial_value"] == "400"
    await user.submit(form, watts="500")
    assert "Power in watts: 500" in text_of(await user.type("/contract show R-1"))

    await user.type("/contract upgrade R-1 watts=800 on=2026-12-01")
    card = text_of(await user.type("/contract show R-1"))
    assert "Power in watts: 800" in card
    assert "Safety inspection" in card
    assert "Upgraded from 500 W to 800 W" in text_of(await user.type("/contract history R-1"))

    await server.drained()
    assert posted() == [("DU1", "R-1", "inspection", "2027-02-01")]  # By its step of 45 days.
    assert "R-1" in text_of(await user.type("/deadlines kind=prüfung"))
    letter = await fristbot.run("ask", "/contract letter R-1 kind=inspection")
    assert "Rack mit 800 W bis zum 01.02.2027" in letter.out

    await user.type("/fristbot steps inspection 10")
    assert re.search(
        r"Safety inspection\W+all\W+10\b", (await fristbot.run("ask", "/fristbot settings")).out
    )
    await user.type("/deadlines done R-1 kind=inspection")
    assert "R-1" not in text_of(await user.type("/deadlines kind=inspection"))


async def test_a_family_brings_its_charges(rack, fristbot):
    await fristbot.run("ask", "/contract add R-1 rack start=2026-06-01")
    [line] = json.loads((await fristbot.run("charges", "--from", "2026", "--json")).out)
    assert (line["first"], line["gross"], line["clause"]) == ("2026-06-01", "180.00", "§ 3")


@pytest.mark.parametrize("ending", ["csv", "xlsx", "json"])
async def test_a_family_s_fact_and_event_survive_an_export(rack, fristbot, tmp_path, ending):
    await fristbot.run("ask", "/contract add R-1 rack start=2026-06-01 watts=400")
    await fristbot.run("ask", "/contract upgrade R-1 watts=800 on=2026-12-01")
    await fristbot.run("export", file := tmp_path / f"register.{ending}")

    empty = {"FRISTBOT_DATABASE_URL": f"sqlite:///{tmp_path / 'empty.db'}"}
    assert "1 new" in (await fristbot.run("import", file, **empty)).out
    [row] = json.loads((await fristbot.run("export", "--format", "json", **empty)).out)["contracts"]
    assert row["watts"] == 800
    assert row["events"] == [{"event": "upgrade", "on": "2026-12-01", "watts_before": 400}]
