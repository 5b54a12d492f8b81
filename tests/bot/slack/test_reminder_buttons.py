import asyncio
import copy
from decimal import Decimal

import pytest

from reminders import register
from tests.support.helpers import import_files
from tests.support.user import buttons_of, text_of


@pytest.fixture
def database_url(request):
    return request.getfixturevalue(getattr(request, "param", "sqlite_url"))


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
    assert labels(message) == ["Record ISP contract", "Letter", "Done"]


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


@pytest.mark.parametrize("database_url", ["sqlite_url", "postgres_url"], indirect=True)
async def test_a_reminder_follows_facts_that_are_typed_elsewhere(reminded, do, scheduler, slack):
    message = await reminded()
    await do("/contract isp X 1 heute", me="U2")
    await scheduler.run_pass()
    assert all(part in text_of(message) for part in ("1 of 2", "€ 550.00", "✓ <@U2>"))
    await do("/contract isp X 2 heute", me="U2")
    await scheduler.run_pass()
    assert (labels(message), "no longer current" in message["text"]) == ([], True)
    await do("/contract undo X", me="U2")
    await scheduler.run_pass()
    assert "Done" in labels(message)
    await do("/contract edit X consumer=no")
    await scheduler.run_pass()
    assert len(slack.called("chat.update")) == 3


async def test_a_button_that_has_come_back_works_again(user, reminded, do, scheduler):
    message = await reminded()
    await user.press(message, "Done")
    await do("/deadlines reopen X isp-signup")
    await scheduler.run_pass()
    await user.press(message, "Done")
    assert labels(message) == []


@pytest.mark.parametrize(("fault", "tries"), [("503", 2), ("message_not_found", 1)])
async def test_a_revision_is_tried_again_only_if_that_can_help(
    reminded, do, scheduler, slack, fault, tries
):
    await reminded()
    await do("/deadlines done X")
    slack.fail("chat.update", fault)
    for _pass in range(3):
        await scheduler.run_pass()
    assert len(slack.called("chat.update")) == tries


async def test_routine_is_one_line_below_what_matters(do, reminded):
    for ref in "AB":
        await do(f"/contract add {ref} cable fee=50 fee-year=2026 start=2024-12-23")
    message = await reminded()
    assert message["text"].splitlines()[-1] == (
        "Routine: Service fee 23 December 2026, in 2 days: A, B (€ 54.00) · EB Servicepauschale"
    )
    assert labels(message).count("Done") == 1


async def test_a_letter_comes_from_the_reminder_as_often_as_wanted(user, reminded, slack):
    message = await reminded()
    for _press in range(2):
        await user.press(message, "Letter")
    assert [file["name"] for file in slack.files.values()] == ["Brief-X-isp-2026-12-21.docx"] * 2


async def test_a_long_line_of_routine_loses_no_contract(store, scheduler, slack):
    refs = [f"{'Anschluss' * 6}-{n}-" for n in range(60)]
    rows = (f"{ref},cable,U1,50,2026,2024-12-23" for ref in refs)
    await import_files(store, "\n".join(["ref,family,owner,fee,fee_year,start", *rows]))
    await scheduler.run_pass()
    assert [ref for ref in refs if ref not in text_of(slack.posted_to("U1")[0]["blocks"])] == []
