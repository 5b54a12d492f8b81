"""A team of four with 250 contracts, in Slack."""

import re

import pytest

from tests.support.helpers import import_files, rows_of
from tests.support.office import office
from tests.support.user import buttons_of, text_of
from tests.support.word import text_in


@pytest.fixture(autouse=True)
async def february(store, scheduler, travel):
    travel("2026-02-02 10:00")
    assert (await import_files(store, office())).stored
    await scheduler.run_pass()


def refs_in(payload):
    return re.findall(r"\b[GSFC]-\d{3}\b", text_of(payload))


async def test_five_clicks_lead_from_the_reminder_to_fees_and_letters(user, slack, scheduler, do):
    [reminder] = slack.posted_to("U1")
    await user.press(reminder, "Open the run")
    assert "The fee is unsure" in text_of(slack.responses[-1])
    for label in ("today's fees", "Confirm", "Open the run", "Apply all 225"):
        await user.press(slack.responses[-1], label)
    assert "is applied: 225 contracts" in slack.responses[-1]["text"]
    sheet, letters = (file["content"] for file in list(slack.files.values())[-2:])
    rows = rows_of(sheet)[1:]
    assert len(rows) == text_in(letters).count("Mit freundlichen Grüßen") == 225
    assert (await do(f"/price {rows[0][0]} on=1.4.2026"))["values"]["fee"] == f"{rows[0][3]:.2f}"
    await scheduler.run_pass()
    assert "Open the run" not in text_of(slack.posted_to("U2")[0])


async def test_a_run_that_is_stored_is_not_called_refused_for_its_files(user, slack):
    preview = await user.type("/valuation run")
    slack.fail("files.getUploadURLExternal", "missing_scope")
    await user.press(preview, "Apply all")
    told = text_of(slack.responses[-1])
    assert all(part in told for part in ("is applied", "did not take", "/valuation files"))


async def test_home_is_short_and_has_each_contract_once(user, slack):
    await user.press(await user.open_home(), "Whole team")
    home = slack.homes["U1"]
    refs = refs_in([block.get("text") for block in home["blocks"]])
    assert 0 < len(set(refs)) == len(refs) <= 9
    assert len(buttons_of(home)) <= 22
    assert text_of(home).count("overdue, ") == 4


async def test_the_digest_and_the_team_view_name_the_owners(slack, do):
    [digest] = [m for m in slack.posted_to("CTEAM") if "digest" in m["text"]]
    assert {f"<@U{n}>" for n in "1234"} == set(re.findall(r"<@U\d>", digest["text"]))
    answer = await do("/deadlines team")
    assert sum(int(row[1]) for row in answer["table"][1:]) == answer["values"]["overdue"] > 0


async def test_a_new_owner_is_told_once_and_gets_the_open_deadlines(do, scheduler, slack):
    theirs = await do("/deadlines U4 notice")
    await do("/contract handover U4 U5")
    await scheduler.run_pass()
    await scheduler.run_pass()
    [told] = [m for m in slack.posted_to("U5") if "takes over" in m["text"]]
    assert told["text"].startswith("<@U5> takes over 62 contracts (so far: <@U4>)")
    listed = [row[0] for file in slack.files.values() for row in rows_of(file["content"])]
    assert set(refs_in(theirs["entries"])) <= {*listed, *refs_in(told)}


async def test_a_hand_over_that_is_undone_in_time_is_not_told(do, scheduler, slack):
    await do("/contract handover U4 U5")
    await do("/fristbot undo confirm=yes")
    await scheduler.run_pass()
    assert slack.posted_to("U5") == []


async def test_a_stand_in_hears_when_named_and_when_it_begins(
    someone, do, scheduler, slack, travel
):
    await do("/contract add X gresten units=4 connected=2025-02-18 wired=2025-03-03")
    await do("/fristbot stand-in U5 16.2.2026 20.2.2026")
    for moment, times, on_home in (
        ("2026-02-02 11:00", 1, False),
        ("2026-02-13 10:00", 1, False),
        ("2026-02-16 10:00", 2, True),
        ("2026-02-23 10:00", 2, False),
    ):
        travel(moment)
        await scheduler.run_pass()
        told = [m["text"] for m in slack.posted_to("U5") if "stands in for <@U1>" in m["text"]]
        assert ["X · ISP contracts" in text for text in told] == [True] * times
        assert ("*X · <@U1>*" in text_of(await someone("U5").open_home())) == on_home


async def test_settling_fees_leads_back_to_the_same_run(user, slack):
    preview = await user.type('/valuation run owner=U1 rate=2 except="C-124, C-128"')
    await user.press(preview, "today's fees")
    for label in ("Confirm", "Open the run"):
        await user.press(slack.responses[-1], label)
    told = text_of(slack.responses[-1])
    assert all(part in told for part in ("55 contracts", "at most: 2 %", "C-124, C-128"))


async def test_undo_takes_back_the_run_and_keeps_the_notes_made_since(user, slack, do):
    preview = await user.type("/valuation run")
    await user.press(preview, "Apply all")
    applied = slack.responses[-1]
    await user.press(preview, "Apply all")
    assert "applied already" in slack.responses[-1]["text"]
    assert slack.responses[-1]["replace_original"] is False
    await do("/contract note C-124 verschickt")
    await do("/contract note C-128 angerufen", me="U2")
    await user.press(applied, "Undo")
    await user.press(slack.responses[-1], "Undo it")
    assert (await do("/valuation run"))["values"]["contracts"] == 221
    assert "angerufen" in str(await do("/contract C-128"))
    assert "Note: verschickt" in str(await do("/fristbot undo confirm=yes"))
    assert "verschickt" not in str(await do("/contract C-124"))
    assert (await do("/valuation run"))["values"]["contracts"] == 221


async def test_a_stand_in_lists_what_she_covers_and_hears_when_it_is_off(do, scheduler, slack):
    await do("/fristbot stand-in U5 heute 20.2.2026")
    await do("/fristbot stand-in U6 heute 20.2.2026", me="U5")
    await scheduler.run_pass()
    theirs = (await do("/deadlines overdue me"))["entries"]
    assert refs_in((await do("/deadlines overdue me", me="U6"))["entries"]) == refs_in(theirs)
    assert refs_in(theirs)[0] in refs_in(slack.posted_to("U6"))
    await do("/fristbot stand-in owner=U1")
    await scheduler.run_pass()
    assert "called off" in slack.posted_to("U5")[-1]["text"]
