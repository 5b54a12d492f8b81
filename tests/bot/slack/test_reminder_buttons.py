import asyncio
import copy
from decimal import Decimal

import pytest

from reminders import register
from tests.support.user import buttons_of, text_of


@pytest.fixture
def reminded(do, scheduler, slack):
    async def reminded(facts="gresten units=4 connected=2026-01-15 wired=2026-03-02"):
        await do(f"/contract add X {facts}")
        await scheduler.run_pass()
        return slack.posted_to("U1")[0]

    return reminded


def labels(message):
    return [button["text"]["text"] for _block, button in buttons_of(message)]


async def test_done_shows_who_did_it_and_a_double_click_acts_once(user, reminded, do):
    message = await reminded()
    seen = copy.deepcopy(message)
    await asyncio.gather(user.press(seen, "Done"), user.press(seen, "Done"))
    assert text_of(message).count("✓ <@U1>") == 1
    assert labels(message) == []
    assert text_of(await do("/contract history X")).count("marked as done") == 1


async def test_a_snooze_leaves_the_other_buttons(user, reminded):
    message = await reminded()
    await user.press(message, "Snooze")
    assert "snoozed until" in text_of(message)
    assert labels(message) == ["Record ISP contract", "Done"]


async def test_a_colleague_takes_over_from_the_channel(someone, reminded, slack, store):
    await reminded("gresten units=4 connected=2025-12-23 wired=2026-03-02")
    message = next(m for m in slack.posted_to("CTEAM") if "Take over" in labels(m))
    await someone("U2").press(message, "Take over")
    assert (await register.get(store, "X")).owner == "U2"
    assert "✓ <@U2>" in text_of(message)


async def test_the_next_step_is_a_form_and_shows_in_the_reminder(user, reminded, store):
    message = await reminded()
    await user.press(message, "Record ISP contract")
    await user.submit(user.view, unit="Top 1", start="2026-12-20")
    assert len((await register.get(store, "X")).services) == 1
    assert "Top 1 from" in text_of(message)


async def test_a_notice_is_recorded_from_its_reminder(user, reminded, slack):
    message = await reminded("ftth fee=42 start=2025-02-15")
    await user.press(message, "Record notice")
    await user.submit(user.view, given="2026-12-21")
    assert "It ends on 28 February 2027" in slack.responses[0]["text"]


@pytest.mark.parametrize(("button", "fee"), [("Apply", "103.51"), ("Skip", "100.00")])
async def test_a_valuation_is_decided_once(user, reminded, store, slack, button, fee, travel):
    travel("2026-11-10 10:00")
    message = await reminded("cable fee=100 fee-year=2025 start=2024-06-01")
    seen = copy.deepcopy(message)
    await user.press(seen, button)
    await user.press(seen, button)
    assert (await register.get(store, "X")).fee == Decimal(fee)
    assert text_of(message).count("✓ <@U1>") == 1
    assert ("153,5" in text_of(slack.responses)) == (button == "Apply")


async def test_a_button_of_an_erased_contract_says_so(user, reminded, do, slack):
    message = await reminded()
    await do("/contract erase X confirm=yes")
    await user.press(message, "Done")
    assert "no contract “X”" in slack.responses[0]["text"]
