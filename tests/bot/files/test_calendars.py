import re
from datetime import date, timedelta
from io import BytesIO

import pytest
from hypothesis import given
from hypothesis import strategies as st
from icalendar import Calendar

from bot.files.exporting import ical
from bot.files.exporting.calendar import write_calendar
from bot.service import calendar_feed
from reminders.register.calendars import CalendarEntry
from tests.support.helpers import TODAY, exported, import_files

ADD = "/contract add X cable fee=50 start=2025-03-10 owner=U1"


def events_in(data):
    return {e["uid"]: e for e in Calendar.from_ical(data).walk("VEVENT")}


class Diary(dict):
    """A calendar that imports files as Google's does: only a higher sequence changes an event."""

    def take(self, data):
        for uid, event in events_in(data).items():
            if uid not in self or event["sequence"] > self[uid]["sequence"]:
                self[uid] = event
        return {(e.start, str(e["summary"])) for e in self.values() if e["status"] != "CANCELLED"}


async def test_events_last_all_day_and_keep_their_ids(store, portfolio, do, travel):
    before = events_in(await exported(store, "ics"))
    name = "=1+1; END:VEVENT, <!channel>"
    await do(f'/contract edit G-101 customer="{name}"')
    travel("2026-12-22 10:00")
    after = events_in(await exported(store, "ics"))
    assert after.keys() == before.keys()
    (event,) = (e for e in after.values() if e.start == date(2027, 1, 30))
    assert event.end - event.start == timedelta(1)
    assert event["summary"].endswith(f"G-101 · {name}")
    assert "€ 466.67" in event["description"]
    for uid, event in after.items():
        assert (event["sequence"] > before[uid]["sequence"]) == ("G-101" in event["summary"])


@pytest.mark.parametrize(
    "steps",
    [
        ["/contract edit X start=2025-06-20"],
        ["/contract edit X start=2025-06-20", "/contract undo X"],
        ["/contract edit X start=2025-06-20", "/contract edit X start=2025-08-01"],
        ["/contract edit X customer=Huber", "/contract edit X customer=Maier"],
        ["/deadlines done X", "/contract erase X confirm=yes", ADD],
        ["/contract erase X confirm=yes"],
    ],
)
@pytest.mark.parametrize("every_file", [True, False])
async def test_importing_again_leaves_what_a_first_import_would(store, do, steps, every_file):
    await do(ADD)
    diary = Diary()
    first, seen = diary.take(await exported(store, "ics")), []
    for step in steps:
        await do(step)
        latest = await exported(store, "ics")
        seen.append(Diary().take(latest))
        if every_file:
            assert diary.take(latest) == seen[-1]
    assert diary.take(await exported(store, "ics")) == seen[-1]
    assert seen[0] != first


async def test_an_erased_contract_is_cancelled_without_its_name_until_the_day(store, do, travel):
    await do(f"{ADD} customer=Huber")
    await exported(store, "ics")
    await do("/contract erase X confirm=yes")
    data = await exported(store, "ics")
    assert b"No longer due" in data
    assert b"Huber" not in data
    travel("2033-01-01 10:00")
    assert events_in(await exported(store, "ics")) == {}


async def test_a_contract_that_is_handed_over_leaves_its_owners_calendar(store, do):
    async def mine():
        await write_calendar(store, target := BytesIO(), "en", ["U1"])
        return target.getvalue()

    await do(ADD)
    diary = Diary()
    assert diary.take(await mine())
    await do("/contract edit X owner=U2")
    assert diary.take(await mine()) == set()


@given(st.text(st.characters(exclude_categories=["Cc", "Cs"]) | st.just("\n"), min_size=1))
def test_any_text_stays_text_in_short_lines(text):
    text = f"a{text}z" * 20
    data = ical.head() + ical.event(CalendarEntry("x", "", "2027-01-01"), text) + ical.END
    assert all(len(line) <= 75 and line.decode() for line in data.split(b"\r\n")[:-1])
    assert events_in(data)["x@fristbot"]["summary"] == text


@pytest.mark.parametrize(
    ("text", "read"),
    [
        ("Hof\\Nord", "Hof\\Nord"),
        ("a;b,c\\n", "a;b,c\\n"),
        ("a\r\nEND:VEVENT\0", "a \nEND:VEVENT "),
    ],
)
def test_backslashes_stay_and_control_characters_become_spaces(text, read):
    data = ical.head() + ical.event(CalendarEntry("x", "", "2027-01-01"), text) + ical.END
    assert events_in(data)["x@fristbot"]["summary"] == read


@pytest.fixture
async def poll(user, session, url):
    reply = await user.type("/deadlines feed team=yes")
    path = re.search(r"/calendar/\w+\.ics", reply["text"])[0]

    async def poll(**headers):
        async with session.get(url + path, headers=headers) as response:
            return response, await response.read()

    return poll


def cable_contracts(number, customer="Kunde"):
    rows = (f"K-{n},{customer},cable,50,{TODAY - timedelta(n % 700)}" for n in range(number))
    return "\n".join(["ref,customer,family,fee,start", *rows])


@pytest.mark.parametrize("customer", ["Kunde", "😀" * 80], ids=["short", "long"])
async def test_a_feed_has_the_nearest_that_fit_and_says_so(store, poll, customer):
    await import_files(store, cable_contracts(250, customer))
    everything = events_in(await exported(store, "ics"))
    _response, body = await poll()
    *_events, notice = (events := events_in(body)).values()
    assert len(body) < 1_000_000
    assert 700 < len(events) <= 1000
    assert {uid for uid, e in everything.items() if e.start < notice.start} <= events.keys()
    assert f"on ({len(everything) - len(events) + 1})" in notice["summary"]
    assert "leaves out" in Calendar.from_ical(body)["x-wr-caldesc"]


async def test_a_day_of_many_valuations_does_not_fill_the_feed(store, poll, monkeypatch):
    monkeypatch.setattr(calendar_feed, "MOST_EVENTS", 20)
    monkeypatch.setattr(calendar_feed, "MOST_ON_A_DAY", 10)
    rows = (f"K-{n},cable,50,2020-{n % 12 + 1:02}-05" for n in range(30))
    await import_files(store, "\n".join(["ref,family,fee,start", *rows]))
    events = events_in((await poll())[1]).values()
    assert [e["summary"] for e in events if e.start == date(2027, 4, 1)] == [
        "Valuation: 30 contracts"
    ]


async def test_a_feed_is_written_again_only_after_a_change(poll, do, travel, monkeypatch):
    written, write = [], calendar_feed._render
    monkeypatch.setattr(calendar_feed, "_render", lambda *a: written.append(a) or write(*a))
    await do(ADD)
    response, first = await poll()
    assert (await poll())[1] == first
    assert (await poll(**{"If-None-Match": response.headers["ETag"]}))[0].status == 304
    assert len(written) == 1
    await do("/contract edit X customer=Huber")
    before, after = events_in(first), events_in((await poll())[1])
    assert all(after[uid]["sequence"] > event["sequence"] for uid, event in before.items())
    travel("2027-04-02 10:00")
    assert min(event.start for event in events_in((await poll())[1]).values()) > date(2027, 4, 1)
    await do("/contract erase X confirm=yes")
    assert events_in((await poll())[1]) == {}
