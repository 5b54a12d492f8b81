"""Today's code takes over what the release at c6afaab stored, and the buttons that it posted."""

import copy
import json
import re
from collections import Counter
from datetime import date, time
from decimal import Decimal

import pytest

from reminders import register
from reminders.health.status import check_health
from reminders.storage.engines import engine_for
from reminders.storage.store import Store
from tests.releases.pinned import SCHEMA_0001, event_ids, is_summary
from tests.support.helpers import exported, reminders_in
from tests.support.user import buttons_of, text_of


@pytest.fixture
def release():
    return SCHEMA_0001


def figures(lines):
    """The days, amounts and ids of each line. The words around them may change."""
    found = (re.findall(r"\S*\d\S*|\bC[A-Z]+\b|\boff\b", " ".join(line)) for line in lines)
    return Counter(tuple(figure.strip(";") for figure in line) for line in found)


def without_decisions(lines):
    """An applied or skipped adjustment is told as an event now, and has a test of its own."""
    return [line for line in lines if not re.search("Fee year|adjustment|increase of", line[0])]


async def test_no_history_setting_index_value_or_own_term_is_lost(do, seen):
    for question, theirs in seen["answers"]:
        ours = await do(question)
        assert ours["values"].items() >= theirs["values"].items(), question
        for part in ("entries", "table"):
            old, new = (figures(without_decisions(each[part])) for each in (theirs, ours))
            assert old <= new, question


async def test_a_missed_duty_has_the_day_on_which_it_was_recorded(store):
    """Without that day, the claim of a site that has no dates would fall due anew every day."""
    assert [event.kind for event in (await register.get(store, "G-4")).events] == ["missed"]


async def test_the_days_of_earlier_fee_changes_are_recovered(do):
    """C-1's notice named 1 December. Its new fee was corrected later."""
    for day, fee in (("2026-11-30", "62.80"), ("2026-12-01", "59.90")):
        assert (await do(f"/price C-1 on={day}"))["values"]["fee"] == fee
    assert "€ 62.80 → € 65.00 (1 December 2026)" in text_of(await do("/contract history C-1"))
    assert "increase of 2026 is not taken" in text_of(await do("/contract history C-2"))


async def test_a_fee_is_unsure_by_the_day_that_the_release_took_it(do, travel):
    travel("2027-06-01 10:00")
    answers = {ref: (await do(f"/price {ref}"))["values"] for ref in ("B-1", "C-3", "S-2")}
    assert {ref: values["fee_sure"] for ref, values in answers.items()} == {
        "B-1": True,
        "C-3": True,
        "S-2": False,
    }


async def test_a_change_that_the_release_stored_can_be_undone(do):
    await do("/contract undo C-1")
    await do("/contract undo C-1")
    assert (await do("/price C-1"))["values"]["fee"] == "62.80"


async def test_what_is_overdue_is_told_in_one_summary(scheduler, slack):
    await scheduler.run_once(0)
    [summary] = filter(is_summary, slack.messages)
    assert summary["channel"] == "CTEAM"
    assert "G-4" in summary["text"]
    assert [found for found in reminders_in(slack.messages) if found[2] == "claim"] == []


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
async def test_apply_and_skip(press, store, travel, label, fee):
    travel("2026-11-30 10:00")
    await press("C-3", label)
    contract = await register.get(store, "C-3")
    assert (contract.fee, contract.fee_year) == (Decimal(fee), 2026)


async def test_apply_after_the_last_day_to_announce_leads_to_the_form(press, slack, store):
    user, _message = await press("C-3", "Apply")
    await user.press(slack.responses[-1], "if announced")
    await user.submit(user.view, on="2026-12-01")
    assert (await register.get(store, "C-3")).fee == Decimal("103.51")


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


async def test_a_calendar_file_cancels_what_the_release_may_have_handed_out(store, do, seen):
    [(_path, ids)] = seen["feeds"]
    await do("/contract edit C-1 start=2026-06-15")
    text = (await exported(store, "ics")).decode()
    assert set(event_ids(text)) >= set(ids)
    assert "STATUS:CANCELLED" in text


async def test_a_pass_that_the_release_made_a_year_ahead_is_noticed(database_url, rulebook):
    engine = await engine_for(database_url)
    async with engine.begin() as connection:
        await connection.exec_driver_sql("UPDATE contracts SET since = '2027-12-21'")
    await engine.dispose()
    async with Store.open(database_url, rulebook, time(8)) as store:
        assert (await check_health(store)).clock_fault == (None, date(2027, 12, 21))
