import asyncio
import re

import pytest
from sqlalchemy import event, func, update

from bot.slack.transport import SlackTransport
from reminders import clock
from reminders.delivery import posts
from reminders.health.status import check_health
from reminders.planning import planner, rules
from reminders.scheduler import Scheduler
from reminders.storage import schema
from tests.support.helpers import import_files, reminders_in, rows_of
from tests.support.user import text_of

OWNER = ("DU1", "G", "isp-signup", "2027-01-29")
TEAM = ("CTEAM", *OWNER[1:])
POST, HISTORY = "chat.postMessage", "conversations.history"
pytestmark = pytest.mark.usefixtures("site")


async def planned(store):
    async with store.database.write() as connection:
        await rules.adopt(store, connection)
    await planner.plan(store)


def many(count, owner="U1"):
    rows = (f"M-{n},ftth,{owner},250,2026-02-10,0" for n in range(count))
    return "\n".join(["ref,family,owner,tariff,start,months", *rows])


@pytest.mark.parametrize(
    "faults",
    [
        ["429", "429"],
        ["503", "503"],
        ["fatal_error"],
        ["drop"],
        ["internal_error"],
        ["service_unavailable"],
        ["503", "429", "drop"],
    ],
    ids=" ".join,
)
async def test_whatever_goes_wrong_it_arrives_once(persist, slack, store, faults):
    slack.fail(POST, *faults)
    assert await persist() == [OWNER]
    assert (await check_health(store)).waiting == 0


async def test_a_429_pauses_until_retry_after(scheduler, slack, store):
    slack.fail(POST, "429")
    started = clock.now()
    await scheduler.run_pass()
    assert await posts.next_attempt(store.database) >= started + 1


async def test_a_429_of_another_method_holds_up_only_the_post_that_needs_it(scheduler, slack, do):
    await do("/contract add H gresten units=6 connected=2026-01-29 wired=2026-03-02")
    await do("/contract edit H owner=")
    slack.fail("conversations.open", "429")
    await scheduler.run_pass()
    assert [found[:2] for found in reminders_in(slack.messages)] == [("CTEAM", "H")]


@pytest.mark.parametrize(
    "code",
    ["messages_tab_disabled", "ekm_access_denied", "no_permission", "invalid_blocks", "unheard_of"],
)
async def test_after_three_refusals_it_goes_on_to_the_next_recipient(persist, slack, do, code):
    slack.channels["COWN"], slack.refusing = {}, {"DU1": code, "COWN": code}
    await do("/contract edit G channel=COWN")
    assert await persist() == [TEAM]


async def test_two_refusals_do_not_take_a_reminder_from_its_owner(persist, slack):
    slack.fail(POST, "unheard_of", "503", "429", "unheard_of")
    assert await persist() == [OWNER]


@pytest.mark.parametrize(("method", "then"), [("conversations.open", TEAM), (POST, OWNER)])
async def test_only_the_scope_for_posting_pauses_everything(persist, slack, method, then):
    slack.fail(method, *["missing_scope"] * 5)
    assert await persist() == [then]


async def test_a_post_is_found_by_its_block_id_and_on_a_later_page(scheduler, persist, slack):
    slack.keeps_metadata = False
    slack.fail(POST, "drop")
    await scheduler.run_pass()
    for _ in range(12):
        slack.chat_postMessage("DU1", text="something else")
    assert await persist() == [OWNER]


async def test_a_passing_fault_of_the_look_is_waited_out(persist, slack):
    slack.fail(POST, "drop")
    slack.fail(HISTORY, "503", "429", "503")
    assert await persist() == [OWNER]


@pytest.mark.parametrize("faults", [["missing_scope"], ["503"] * 9])
async def test_if_it_cannot_look_a_duplicate_beats_a_loss(persist, slack, faults):
    slack.fail(POST, "drop")
    slack.fail(HISTORY, *faults)
    assert await persist() == [OWNER, OWNER]


async def test_rejected_blocks_are_sent_as_text(persist, slack):
    slack.fail(POST, "invalid_blocks")
    await persist()
    (message,) = slack.messages
    assert "blocks" not in message
    assert "€ 2,300.00" in message["text"]


@pytest.mark.parametrize("user", [{"deleted": True}, {"is_restricted": True}, {"team_id": "T2"}])
async def test_an_owner_who_left_or_is_an_outsider_is_replaced_by_the_channel(
    persist, slack, store, user
):
    slack.users["U1"] = user
    assert await persist() == [TEAM]
    assert list((await check_health(store)).dead_recipients) == ["U1"]


async def test_an_escalated_step_of_a_departed_owner_reaches_the_channel_once(pass_at, slack):
    slack.users["U1"] = {"deleted": True}
    assert await pass_at("2027-01-22 10:00") == [TEAM]


@pytest.mark.parametrize("channel", [{"is_archived": True}, {"is_ext_shared": True}, None])
async def test_a_dead_or_shared_channel_falls_back_to_the_teams(persist, slack, do, channel):
    slack.users["U1"], slack.channels["COWN"] = {"deleted": True}, channel
    await do("/contract edit G channel=COWN")
    assert await persist() == [TEAM]


async def test_a_dead_team_channel_keeps_its_reminders_until_it_is_mended(
    persist, slack, do, store
):
    await do("/contract edit G owner=")
    slack.channels["CTEAM"]["is_archived"] = True
    assert await persist() == []
    assert (await check_health(store)).waiting_errors == ["is_archived"]
    slack.channels["CTEAM"]["is_archived"] = False
    assert await persist() == [TEAM]


async def test_after_a_dead_token_only_the_latest_step_is_sent(persist, pass_at, slack, store):
    good, slack.token = slack.token, "another"
    assert await persist() == []
    assert await pass_at("2027-01-15 10:00") == []
    assert (await check_health(store)).token_fault == "token_revoked"
    slack.token = good
    assert await persist() == [OWNER]
    assert (await check_health(store)).token_fault is None


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ("/contract close G 31.12.2026", []),
        ("/contract erase G confirm=yes", []),
        ("/deadlines done G", []),
        ("/contract edit G owner=U2", [("DU2", *OWNER[1:])]),
        ("/contract edit G connected=2026-02-02", [(*OWNER[:3], "2027-02-02")]),
    ],
)
async def test_a_change_between_planning_and_sending_is_respected(
    store, do, persist, change, expected
):
    await planned(store)
    await posts.bundle(store)
    await do(change)
    assert await persist() == expected


async def test_a_reminder_that_was_withdrawn_comes_back_if_it_holds_again(store, do, persist):
    await planned(store)
    await do("/deadlines done G")
    assert await persist() == []
    await do("/deadlines reopen G")
    assert await persist() == [OWNER]


async def test_a_contract_that_cannot_be_computed_holds_up_no_other(store, do, persist, pass_at):
    await do("/contract add BAD gresten units=6 connected=2026-01-29 wired=2026-03-02")

    async def rename(old, new):
        facts = func.replace(schema.contracts.c.facts, old, new)
        async with store.database.write() as connection:
            await connection.execute(
                update(schema.contracts).where(schema.contracts.c.key == "bad").values(facts=facts)
            )

    await rename("gresten", "vanished")
    assert await persist() == [OWNER]
    assert (await check_health(store)).faulty_refs == ["BAD"]
    await rename("vanished", "gresten")
    assert await pass_at("2026-12-23 10:00") == [("DU1", "BAD", *OWNER[2:])]


async def test_several_workers_share_the_work_without_repeats(store, workspace, slack, do):
    for n in range(20):
        facts = "units=6 connected=2026-01-29 wired=2026-03-02"
        await do(f"/contract add G{n} gresten {facts} owner=U{n % 7}")
    workers = [Scheduler(store, SlackTransport(workspace), 60, 120) for _ in range(4)]
    await asyncio.gather(*(worker.run_pass() for worker in workers))
    found = reminders_in(slack.messages)
    assert len(found) == len(set(found)) == 21


async def test_thousands_due_together_make_one_summary_with_a_spreadsheet(
    store, slack, travel, persist
):
    travel("2027-03-25 10:00")
    await import_files(store, many(2000, "U9"))
    slack.fail("files.completeUploadExternal", "drop")
    slack.fail(POST, None, None, "429", "drop")
    await persist()
    (summary,), (file,) = slack.posted_to("U9"), slack.files.values()
    assert summary["text"].startswith("2000 reminders")
    rows = rows_of(file["content"])
    assert sorted(row[0] for row in rows[1:]) == sorted(f"M-{n}" for n in range(2000))


@pytest.mark.parametrize("count", [15, 16, 60])
async def test_up_to_sixty_are_all_named_in_one_message(store, slack, travel, persist, count):
    travel("2027-03-25 10:00")
    await import_files(store, many(count, "U9"))
    await persist(1)
    (message,) = slack.posted_to("U9")
    named = set(re.findall(r"M-\d+", text_of(message["blocks"])))
    assert named == {f"M-{n}" for n in range(count)}


@pytest.mark.parametrize(
    ("step", "fault"),
    [
        ("files.getUploadURLExternal", "missing_scope"),
        ("files.getUploadURLExternal", "429"),
        ("upload", "503"),
        ("upload", "403"),
        ("files.completeUploadExternal", "restricted_action"),
        ("files.completeUploadExternal", "internal_error"),
    ],
)
async def test_a_summary_goes_out_without_its_file(store, slack, travel, persist, step, fault):
    travel("2027-03-25 10:00")
    await import_files(store, many(61, "U9"))
    slack.fail(step, *[fault] * 50)
    await persist()
    (summary,) = slack.posted_to("U9")
    assert "could not be attached" in text_of(summary)


async def test_an_idle_pass_reads_no_contract(store, scheduler):
    await import_files(store, many(100))
    await scheduler.run_pass()
    statements = []
    event.listen(
        store.database.engine.sync_engine,
        "before_cursor_execute",
        lambda *call: statements.append(call[2]),
    )
    await scheduler.run_pass()
    assert statements
    assert [statement for statement in statements if "facts" in statement] == []
