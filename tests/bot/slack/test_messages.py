"""Direct messages, mentions, and replies in a reminder's thread."""

import asyncio
from datetime import date

import pytest

from reminders import register
from tests.support.user import buttons_of, fields_of, text_of

SITE = "gresten units=4 connected=2026-01-15 wired=2026-03-02"


def labels(message):
    return [button["text"]["text"] for _block, button in buttons_of(message)]


@pytest.fixture
def reminded(do, scheduler, slack):
    async def reminded(*contracts):
        for facts in contracts or [f"X {SITE}"]:
            await do(f"/contract add {facts}")
        await scheduler.run_pass()
        return slack.posted_to("U1")[0]["ts"]

    return reminded


async def test_an_answer_opens_with_what_it_answers_and_its_command(user, portfolio):
    answer = await user.write("Bis wann ist Größing gebunden?")
    assert "minimum term and notice · `/term ftth F-301`" in text_of(answer["blocks"][0])
    assert "Share in channel" not in labels(answer)


async def test_a_statement_is_stored_only_by_its_button_and_once(user, portfolio, store, do):
    proposal = await user.write("Größing hat am Freitag gekündigt")
    assert (await register.get(store, "F-301")).notice_given is None
    await asyncio.gather(user.press(proposal, "Save"), user.press(proposal, "Save"))
    assert (await register.get(store, "F-301")).notice_given == date(2026, 12, 18)
    assert text_of((await do("/contract history F-301"))["entries"]).count("18 December") == 1


async def test_the_form_opens_with_what_was_understood(user):
    question = await user.write("Verzugszinsen auf 310 Euro, seit 2.11. fällig?")
    await user.press(question, "Open the form")
    fields = {name: block["element"] for name, block in fields_of(user.view).items()}
    assert (fields["amount"]["initial_value"], fields["due"]["initial_date"]) == (
        "310.00",
        "2026-11-02",
    )


async def test_a_mention_is_answered_privately_and_can_be_shared(user, slack, portfolio):
    await user.mention("Nachverrechnung für Mühlbach?", thread_ts="1.5")
    [answer] = slack.called("chat.postEphemeral")
    assert (answer["user"], answer["thread_ts"], slack.messages) == ("U1", "1.5", [])
    await user.press(answer, "Share")
    assert slack.responses[-1]["response_type"] == "in_channel"
    assert "466.67" in text_of(slack.responses[-1])


async def test_where_it_cannot_answer_a_mention_it_writes_directly(user, slack):
    slack.fail("chat.postEphemeral", "not_in_channel")
    await user.mention("")
    assert "I work out terms" in text_of(slack.posted_to("U1"))


async def test_a_repeated_event_is_answered_once(user, slack):
    await user.write("Preis für Glasfaser 250?", ts="7.1")
    await user.replay()
    await user.mention("Preis für Glasfaser 250?", ts="7.1", channel="DU1")
    assert len(slack.messages) == 1


@pytest.mark.parametrize(
    "event",
    [
        {"bot_id": "B7"},
        {"user": "UBOT"},
        {"user": "USLACKBOT"},
        {"subtype": "message_changed"},
        {"channel": "CTEAM", "channel_type": "channel"},
    ],
)
async def test_no_bot_and_no_passing_remark_is_answered(user, slack, event):
    assert await user.write("hilfe", **event) is None
    assert slack.called("chat.postEphemeral") == []


async def test_a_guest_can_calculate_but_learns_of_no_customer(someone, slack, portfolio):
    slack.users["U9"] = {"is_restricted": True}
    guest = someone("U9")
    assert "466.67" in text_of(await guest.write("Nachverrechnung bei 6 Tops mit 2 ISP?"))
    for text in ("Wer betreut G-101?", "Welche Fristen stehen an?", "F-301 hat heute gekündigt"):
        answer = text_of(await guest.write(text))
        assert "only for full members" in answer, text
        assert not any(name in answer for name in ("Mühlbach", "Größing", "U0000"))


async def test_done_in_a_thread_means_that_reminders_deadline(user, reminded, do):
    thread = await reminded()
    proposal = await user.write("erledigt", thread_ts=thread)
    assert proposal["thread_ts"] == thread
    assert "/deadlines done X kind=isp-signup due=2027-01-15" in text_of(proposal)
    await user.press(proposal, "Save")
    assert (await do("/deadlines list kind=isp-signup"))["values"]["count"] == 0


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("nächste Woche wieder", "snooze X kind=isp-signup due=2027-01-15 until=2026-12-28"),
        ("remind me again in 2 days", "until=2026-12-23"),
        ("Top 2 hat heute unterschrieben", "/contract isp X"),
        ("Nachverrechnung?", "/surcharge gresten X"),
        ("Was kostet Glasfaser 500?", "/price ftth tariff="),
    ],
)
async def test_a_thread_knows_its_contract(user, reminded, text, meant):
    answer = await user.write(text, thread_ts=await reminded())
    assert meant in answer["text"]


async def test_under_a_reminder_of_two_contracts_it_asks_which(user, reminded):
    thread = await reminded(f"X {SITE} customer=Nordhof", f"Y {SITE} customer=Südhof")
    question = await user.write("erledigt", thread_ts=thread)
    assert ("Which contract" in question["text"], labels(question)) == (True, ["Save", "Save"])
    assert "done Y" in (await user.write("Südhof erledigt", thread_ts=thread))["text"]


async def test_done_without_a_kind_silences_only_the_deadline_last_reminded_of(reminded, do, ask):
    await reminded("X gresten units=4 connected=2026-07-04")
    assert (await do("/deadlines done X"))["values"]["kind"] == "wiring"
    for verb in ("done", "snooze"):
        assert "is done already" in (await ask(f"/deadlines {verb} X", me="U2"))["error"]
    assert (await do("/deadlines list days=400 kind=isp-signup"))["values"]["count"] == 1


async def test_done_after_the_facts_have_settled_it_silences_no_other(reminded, do, ask):
    await reminded("X gresten units=4 connected=2026-07-04")
    await do("/contract site X wired=2026-12-18")
    assert "is done already" in (await ask("/deadlines done X"))["error"]
