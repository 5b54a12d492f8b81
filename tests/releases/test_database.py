"""Today's code takes over the release's lived-in database, and the buttons that it posted."""

import copy
import json
import re
from datetime import date
from decimal import Decimal

import pytest

from reminders import register
from tests.releases import dumps
from tests.releases.pinned import (
    FOLDER,
    as_the_release_exported,
    event_ids,
    gist,
    leave_as_the_release_did,
    pinned,
)
from tests.support.helpers import exported
from tests.support.user import buttons_of, text_of


@pytest.fixture
async def database_url(each_database_url):
    await dumps.load(each_database_url, FOLDER / f"{dumps.kind_of(each_database_url)}.sql")
    return each_database_url


@pytest.fixture
def seen(each_database_url):
    return pinned(f"{dumps.kind_of(each_database_url)}.json")


@pytest.fixture
def slack(slack, each_database_url):
    leave_as_the_release_did(slack, f"{dumps.kind_of(each_database_url)}.json")
    return slack


def figures(lines):
    """The days, amounts and ids of each line. The words around them may change."""
    return sorted(re.findall(r"\S*\d\S*|\bC[A-Z]+\b|\boff\b", " ".join(line)) for line in lines)


async def test_no_contract_or_service_is_lost(store):
    assert as_the_release_exported(await exported(store, "json")) == pinned("export.json")


async def test_no_history_setting_index_value_or_own_term_is_lost(do, seen):
    for question, theirs in seen["answers"]:
        ours = await do(question)
        assert ours["values"].items() >= theirs["values"].items(), question
        for part in ("entries", "table"):
            assert figures(ours[part]) == figures(theirs[part]), question


async def test_it_posts_what_the_release_would_have_and_nothing_again(
    scheduler, slack, seen, travel
):
    """The post in doubt is found and the waiting ones go out. Marks and settings hold."""
    for moment, theirs in seen["later"]:
        travel(moment)
        before = len(slack.messages)
        await scheduler.run_once(0)
        assert gist(slack.messages[before:]) == theirs, moment


async def test_a_calendar_address_gives_the_same_events(session, url, seen):
    [(path, ids)] = seen["feeds"]
    async with session.get(url + path) as response:
        assert event_ids(await response.text()) == ids


@pytest.fixture
def press(someone, slack):
    """Press a button of the first reminder about a contract, as the release posted it."""

    async def press(ref, label):
        message, button = next(
            (message, (block, button))
            for message in slack.messages
            for block, button in buttons_of(message)
            if json.loads(button["value"])[2] == ref and label in button["text"]["text"]
        )
        user = someone("U2")
        await user.press_button(copy.deepcopy(message), *button)
        return user, message

    return press


async def test_done_snooze_and_take_over(press, do, store):
    _user, message = await press("F-1", "Erledigt")
    assert "✓ <@U2>" in text_of(message)
    assert "marked as done by U2" in text_of(await do("/contract history F-1"))
    await press("G-3", "Snooze 7 days")
    assert "snoozed until 28 December 2026" in text_of(await do("/contract history G-3"))
    await press("G-3", "Take over")
    assert (await register.get(store, "G-3")).owner == "U2"


@pytest.mark.parametrize(("label", "fee"), [("Apply", "103.51"), ("Skip", "100.00")])
async def test_apply_and_skip(press, store, label, fee):
    await press("C-3", label)
    contract = await register.get(store, "C-3")
    assert (contract.fee, contract.fee_year) == (Decimal(fee), 2026)


async def test_an_increase_that_the_release_applied_is_not_applied_again(press, store):
    await press("C-1", "Apply")
    assert (await register.get(store, "C-1")).fee == Decimal("59.90")


async def test_the_buttons_that_open_a_form(press, store):
    user, _message = await press("G-5", "Record ISP contract")
    await user.submit(user.view, unit="Top 1", start="2026-12-20")
    assert len((await register.get(store, "G-5")).services) == 1
    user, _message = await press("G-2", "Record the day")
    await user.submit(user.view, wired="2026-12-18")
    assert (await register.get(store, "G-2")).wired == date(2026, 12, 18)
    user, _message = await press("S-1", "Record notice")
    await user.submit(user.view, given="2026-12-21")
    assert (await register.get(store, "S-1")).notice_given == date(2026, 12, 21)


async def test_the_buttons_of_news_digests_and_answers(user, slack, seen):
    def shown():
        return [*slack.responses, *slack.views.values(), *slack.files]

    others = [message for message in slack.messages if message["channel"] == "CTEAM"]
    for message in (*others, *seen["private"]):
        for block, button in buttons_of(message):
            before = len(shown())
            await user.press_button(message, block, button)
            assert len(shown()) > before, button
            assert ":warning:" not in text_of(shown()), button
