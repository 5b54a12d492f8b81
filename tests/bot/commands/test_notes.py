import pytest

from tests.support.helpers import everything_in, exported, import_files, reminders_in


@pytest.mark.parametrize(
    ("typed", "stored"),
    [
        ("G-101 ruft zurück", "ruft zurück"),
        ('G-101 Vertrag: läuft, fee=5; sagt "nein"', 'Vertrag: läuft, fee=5; sagt "nein"'),
        ("G-101: ruft zurück", "ruft zurück"),
        ("G-101 <@U2|kollegin> fragt nach", "@kollegin fragt nach"),
        ("G-101 =1+1", "=1+1"),
        ("G-101 „ruft zurück“", "ruft zurück"),
        ('ref=G-101 text="ruft zurück"', "ruft zurück"),
        ("G-101 Notiz: ruft an: morgen", "ruft an: morgen"),
        ("Mühlbach an die Verwaltung", "an die Verwaltung"),
        ("Wohnanlage Mühlbach 3 Tops fehlen", "3 Tops fehlen"),
    ],
)
async def test_a_note_is_kept_as_typed(do, portfolio, typed, stored):
    await do(f"/contract note {typed}")
    assert ["Notes", f"21 December 2026 · {stored}"] in (await do("/contract G-101"))["entries"]
    assert f"Note: {stored}" in (await do("/contract history G-101"))["entries"][0][0]


@pytest.mark.parametrize(
    "typed",
    [
        "15.1.2027 anrufen: 2 Tops",
        "15. Jänner 2027 anrufen: 2 Tops",
        "15.1.2027: anrufen: 2 Tops",
        "am 15.1.2027 anrufen: 2 Tops",
        'text="anrufen: 2 Tops" date=2027-01-15',
        "date=2027-01-15 anrufen: 2 Tops",
    ],
)
async def test_a_follow_up_is_listed(do, portfolio, typed):
    await do(f"/deadlines add G-101 {typed}")
    [entry] = (await do("/deadlines kind=follow-up"))["entries"]
    assert entry[1:3] == ["Follow-up: Fri 15 January 2027 (in 25 days)", "anrufen: 2 Tops"]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("/deadlines add G-101 1.1.2020 anrufen", "has passed"),
        ("/deadlines add G-101 bald anrufen", "must be a date"),
        ("/deadlines add G-101 15.1.2027", "`text` is missing"),
        ("/contract note G-101", "`text` is missing"),
        ("/contract note G-101 " + "x" * 1001, "longer than 1000"),
    ],
)
async def test_a_refusal_names_its_cause(ask, portfolio, line, cause):
    assert cause in (await ask(line))["error"]


async def test_a_follow_up_is_delivered_and_stays_overdue_until_done(do, scheduler, slack, travel):
    await do("/contract add S sorglos activated=2020-01-15 months=36 closed=2024-12-31")
    assert "Fri 8 January" in str(await do("/deadlines add S 10.1.2027 zurückgewinnen"))
    for moment, count in (
        ("2027-01-07 10:00", 0),
        ("2027-01-08 10:00", 1),
        ("2027-01-12 10:00", 1),
    ):
        travel(moment)
        await scheduler.run_pass()
        assert reminders_in(slack.messages) == [("DU1", "S", "follow-up", "2027-01-10")] * count
    assert (await do("/deadlines overdue"))["values"]["count"] == 1
    await do("/deadlines done S")
    assert (await do("/deadlines overdue"))["values"]["count"] == 0


async def test_a_second_follow_up_is_delivered_after_the_days_first_is_done(do, scheduler, slack):
    await do("/contract add G gresten units=4")
    await do("/deadlines add G heute anrufen")
    await scheduler.run_pass()
    await do("/deadlines done G")
    await do("/deadlines add G heute Angebot schicken")
    await scheduler.run_pass()
    _first, second = slack.posted_to("U1")
    assert "Angebot schicken" in second["text"]


@pytest.mark.parametrize("format_", ["csv", "xlsx", "json"])
async def test_no_import_of_an_export_loses_notes_or_follow_ups(store, do, portfolio, format_):
    older = await exported(store, format_)
    await do("/contract note C-401 =1+1, <!channel>")
    await do("/deadlines add C-401 15.1.2027 anrufen")
    before = await everything_in(store)
    for export in (await exported(store, format_), older):
        assert (await import_files(store, export)).changed == 0
    assert await everything_in(store) == before


async def test_the_lines_of_an_address_cell_are_kept_apart(store):
    await import_files(store, 'ref,family,units,Anschrift\nG,gresten,4,"Au 1\n3264 Gresten"')
    assert (await everything_in(store))[0].address == "Au 1, 3264 Gresten"


async def test_a_follow_up_can_be_snoozed_past_its_day(do, scheduler, slack, travel):
    await do("/contract add G gresten units=4")
    await do("/deadlines add G heute anrufen")
    for moment, count in (
        ("2026-12-21", 1),
        ("2026-12-22", 1),
        ("2026-12-28", 2),
        ("2026-12-29", 2),
    ):
        travel(f"{moment} 11:00")
        await scheduler.run_pass()
        assert len(slack.posted_to("U1")) == count
        if moment == "2026-12-21":
            await do("/deadlines snooze G 7")


async def test_the_confirmation_shows_the_follow_up_just_added(do):
    await do("/contract add G gresten units=4")
    await do("/deadlines add G 4.2.2027 erste")
    [entry] = (await do("/deadlines add G 20.2.2027 zweite"))["entries"]
    assert entry[1:] == ["zweite"]


async def test_changes_are_undone_in_turn_from_under_a_colleagues_note(ask, do, portfolio):
    await do("/contract edit G-101 units=8")
    await do("/contract note G-101 meine")
    await do("/contract note G-101 ihre", me="U2")
    await do("/fristbot undo confirm=yes")
    card = str(await do("/contract G-101"))
    assert ("meine" in card, "ihre" in card) == (False, True)
    assert "8" in str((await do("/fristbot undo confirm=yes"))["entries"])
    await do("/contract undo G-101", me="U2")
    assert "ihre" not in str(await do("/contract G-101"))
    assert "Undoing that removes it" in (await ask("/contract undo G-101"))["error"]


@pytest.mark.parametrize(
    ("typed", "stored"),
    [
        ('G-101 morgen in einer Woche "bitte anrufen"', 0),
        ('"Wohnanlage Mühlbach" morgen in einer Woche anrufen', 0),
        ('G-101 morgen "in einer Woche anrufen"', 1),
        ('G-101 "morgen" in einer Woche anrufen', 1),
    ],
)
async def test_only_quotes_around_the_day_or_the_text_cut_a_day_short(
    ask, do, portfolio, typed, stored
):
    await ask(f"/deadlines add {typed}")
    assert (await do("/deadlines kind=follow-up days=2"))["values"]["count"] == stored
