import random
from datetime import date

import pytest

from bot.files.importing.importer import Options
from bot.files.importing.isp_lists.importer import IspList
from bot.files.importing.sheets.limits import COMMAND_LINE
from bot.operations.base.request import Request
from bot.operations.base.running import perform
from bot.operations.importing import IMPORT, Lists, import_lists
from calculators.rulebook import services_of
from reminders import register
from reminders.register import Assignments
from reminders.storage import Actor
from tests.support.helpers import (
    everything_in,
    exported,
    import_files,
    no_progress,
    reading,
    workbook,
)
from tests.support.user import text_of

SITES = """ref;family;units;connected;wired;address;site
G-1;gresten;6;1.9.2025;1.10.2025;Ring 1, 3300 Amstetten;Lindenstraße 9, 3264 Gresten
G-2;gresten;6;1.9.2025;1.10.2025;WEG Au, Augasse 2, 3264 Gresten;"""
SERVICES = """ref;unit;isp;start
G-1;Top 1;Alpen-Net;1.10.2025
G-1;2;Alpen-Net;1.10.2025
G-1;2/14;Alpen-Net;1.10.2025"""
HEAD = "Name;Adresse;Beginn;Ende;Status\n"
ONE = "Zauner;Lindenstr. 9/1;20.10.2025;;aktiv\n"
TWO = "Zauner;Lindenstr. 9/2;20.10.2025;;aktiv\n"
THREE = "Zauner;Lindenstr. 9/2/14;20.10.2025;;aktiv\n"
NOVEMBER = date(2026, 11, 30)
DECEMBER = date(2026, 12, 15)


@pytest.fixture(autouse=True)
async def _sites(store):
    assert (await import_files(store, SITES, SERVICES)).stored


@pytest.fixture
def take(store):
    """Import an ISP's list, and return what the reply says."""

    async def take(content, complete=None, isp="alpennet GmbH", sites=None, **options):
        about = IspList(isp, complete, sites or {})
        options = Options(COMMAND_LINE, **options)
        lists = Lists(reading(content), options, no_progress, True, isp_list=about)
        request = Request(store, Actor("U1"), "en", "U1")
        reply = await perform(import_lists, IMPORT, request, attachment=lists)
        texts = (reply.answer.headline, *reply.lines, *reply.answer.notes)
        return "\n".join(text.render("en") for text in texts)

    return take


@pytest.fixture
def services(store):
    async def services(ref="G-2"):
        found = services_of(await register.get(store, ref))
        return [(s.unit, str(s.start), s.end and str(s.end)) for s in found]

    return services


@pytest.fixture
def asked(store):
    async def asked(ref="G-1", of=store):
        context = of.context()
        contract = await register.get(of, ref)
        found = of.rulebook.deadlines(
            contract, context, context.today, date(2030, 1, 1), overdue=True
        )
        return [deadline for deadline in found if deadline.kind == "isp-missing"]

    return asked


@pytest.mark.parametrize(
    "content",
    [
        "Adresse;Beginn\nAugasse 2/3/14;1.3.2026",
        "Stand 30.11.\n\nNr.;Straße;Nr;Stg.;Tür;PLZ;Aktiv seit\n1;Aug.;2;3;14;3264;1.3.2026",
        'Street,House no.,Unit,ZIP,Activation\nAUGASSE,2/3,Top 14,A-3264,2026-03-01\n"Total: 1"',
        "Adresse;Anschlussadresse;von\nRing 7;3264 Gresten, Augasse 2, Stg. 3 Tür 14;1.3.2026",
        "Straße;Ort;HNr;Zusatz;Start\n;Augasse;2;3/14;1.3.2026\nAugasse;;2;a;1.3.2026",
        "Straße/Nr.;Top;Vertragsbeginn;Anbieter\nAugasse 2;3/14;1.3.2026;\nAugasse 2;5;1.3.2026;B",
        workbook(["Straße", "Hausnummer", "Stiege", "Top", "Beginn"], ["Augasse", 2, 3, 14, 46082]),
    ],
    ids=range(7),
)
async def test_a_row_finds_its_site_and_unit_in_any_layout(take, services, store, content):
    await take(content)
    assert await services() == [("Stiege 3 Top 14", "2026-03-01", None)]
    assert services_of(await register.get(store, "G-2"))[0].isp == "Alpen-Net"


async def test_other_addresses_are_counted_whatever_their_rows_hold(take, services):
    rows = ["Augasse 2a/1", "Austraße 2/1", "Augasse 2/1, 3250 Wieselburg", "Ring 1/1"]
    said = await take(HEAD + "".join(f"Zauner;{row};bald;;\n" for row in rows))
    assert "other addresses, left out: 4" in said
    assert await services() == []


async def test_no_name_is_stored_or_reported(take, store):
    rows = ["Zauner, Augasse 2/1", "Augasse 2/Zauner", "Zauner"]
    said = await take(HEAD + "".join(f"Zauner;{row};1.3.2026;;\n" for row in rows))
    assert "1 changed" in said
    assert "Zauner" not in said + str(await everything_in(store)) + await take(ONE + TWO)


async def test_a_running_service_keeps_its_day_of_signing(take):
    assert "0 changed, 1 unchanged" in await take(HEAD + ONE + TWO + THREE, NOVEMBER)


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        (["20.10.2025;30.6.2026;"], [("2025-10-01", "2026-06-30")]),
        ([";;gekündigt per 30.6.2026"], [("2025-10-01", "2026-06-30")]),
        ([";;gekündigt am 30.6.2026"], [("2025-10-01", None)]),
        (["20.10.2025;30.6.2026;storniert"], [("2025-10-01", None)]),
        (["20.10.2025;30.6.2026;", "1.7.2026;;"], [("2025-10-01", None)]),
        (["20.10.2025;30.6.2026;", "20.10.2025;;"], [("2025-10-01", None)]),
        (["2.7.2026;;", ";30.6.2026;"], [("2025-10-01", "2026-06-30"), ("2026-07-02", None)]),
        (
            ["1.1.2025;5.10.2025;", "1.11.2025;;"],
            [("2025-01-01", "2025-10-05"), ("2025-10-01", None)],
        ),
    ],
)
async def test_an_end_is_recorded_only_where_the_service_stops(take, services, rows, expected):
    content = HEAD + "".join(f"Zauner;Lindenstraße 9/1;{row}\n" for row in rows)
    await take(content)
    assert [each[1:] for each in await services("G-1") if each[0] == "Top 1"] == expected
    assert "0 changed" in await take(content)


@pytest.mark.parametrize(
    ("row", "note"),
    [
        ("Augasse 2;1.3.2026;;", "no door"),
        ("Augasse 2/1;;;", "no start"),
        ("Augasse 2/1;1.3.2026;;bestellt", "only ordered"),
        ("Augasse 2/1;1.3.2026;;gekündigt", "no last day"),
        ("Augasse 2/1;1.3.2026;;gesperrt", "not one that I know"),
        ("Augasse;1.3.2026;;", "no street with a house number"),
        ("Augasse 2/1;31.2.2026;;", "line 2, cell C2"),
        ("Augasse 2/1;1.3.2026;1.2.2026;", "one fault"),
        ("Augasse 2/1;1.3.2026", "cut off"),
        ("Ring;4;1.3.2026;;aktiv", "more cells"),
        ("Ring 4;03/25/2026;;", "month first"),
    ],
)
async def test_a_row_that_adds_nothing_says_why(take, services, row, note):
    assert note in await take(f"{HEAD}Zauner;{row}")
    assert await services() == []


async def test_a_number_that_excel_made_a_date_matters_only_in_a_sites_street(take):
    head = ["Straße", "Hausnummer", "Beginn"]
    assert "left out: 1" in await take(workbook(head, ["Ring", date(2026, 3, 9), "1.3.2026"]))
    assert "Excel" in await take(workbook(head, ["Augasse", date(2026, 3, 2), "1.3.2026"]))


async def test_a_recorded_end_is_never_cleared_and_moves_only_in_the_open(take, do, services):
    await do("/contract isp G-1 unit=1 end=2026-06-30")
    assert "That day stays" in await take(HEAD + ONE)
    later = HEAD + ONE.replace(";;aktiv", ";31.7.2026;gekündigt")
    assert "(kept)" in await take(later, keep_edits=True)
    assert ("Top 1", "2025-10-01", "2026-06-30") in await services("G-1")
    assert "(overwritten)" in await take(later)
    assert ("Top 1", "2025-10-01", "2026-07-31") in await services("G-1")


async def test_another_isps_list_replaces_no_service(take, services):
    before = await services("G-1")
    said = await take(HEAD + ONE.replace("20.10.", "1.10."), NOVEMBER, isp="Tal")
    assert "The recorded ISPs: Alpen-Net" in said
    assert await services("G-1") == before


async def test_a_column_can_be_assigned(take, services):
    await take(
        "Wo;Wann\nAugasse 2/1;1.3.2026",
        assigned=Assignments(columns={"wo": "address", "wann": "start"}),
    )
    assert await services() == [("Top 1", "2026-03-01", None)]


async def test_two_sites_at_one_address_are_asked_about_once(take, do, services):
    await do('/contract add G-3 gresten units=4 site="Augasse 2"')
    content = f"{HEAD}Zauner;Augasse 2/1;1.3.2026;;\n"
    assert "Augasse 2 fits several sites: G-2, G-3" in await take(content)
    assert "left out: 1" in await take(content, sites={"Augasse 2": "-"})
    await take(content, sites={"aug. 2": "g-3"})
    await take(content.replace("2/1", "2/2"))
    assert (len(await services("G-2")), len(await services("G-3"))) == (0, 2)
    await take(content, sites={"Augasse 2": "G-2"})
    await take(content.replace("2/1", "2/3"))
    assert (len(await services("G-2")), len(await services("G-3"))) == (1, 2)


async def test_a_unit_stays_at_its_site_whichever_is_chosen(take, do, services, asked):
    await do('/contract add G-3 gresten units=4 site="Augasse 2"')
    await do("/contract isp G-2 unit=1 isp=Alpen-Net start=2026-01-01")
    await do("/contract isp G-3 unit=7 isp=Alpen-Net start=2026-01-01")
    await do("/contract isp G-3 unit=8 isp=Tal start=2026-01-01")
    content = HEAD + "".join(f"Z;Augasse 2/{door};1.3.2026;;\n" for door in (1, 7, 8))
    assert (await take(content)).startswith("Nothing is imported yet: choose the site for one")
    assert "Line 3 (G-3): The unit has" in await take(content, NOVEMBER, sites={"Aug. 2": "G-2"})
    assert [unit for unit, *_days in await services()] == ["1", "Top 8"]
    assert (await asked("G-2"), await asked("G-3")) == ([], [])
    await take(f"{HEAD}Z;Augasse 2/7;1.3.2026;30.6.2026;")
    assert ("7", "2026-01-01", "2026-06-30") in await services("G-3")
    await do("/contract isp G-3 unit=1 isp=Alpen-Net start=2026-01-01")
    assert "Line 2 (G-2): Several sites" in await take(content)


@pytest.mark.parametrize("other", ["Augasse 2", "Augasse 2/1/3"])
async def test_the_site_that_names_the_rows_stair_gets_it(take, do, services, other):
    await do(f'/contract edit G-2 site="{other}"')
    await do("/contract isp G-2 unit=5 isp=Alpen-Net start=2026-01-01")
    await do('/contract add G-3 gresten units=4 site="Augasse 2/2/9"')
    await take(f"{HEAD}Zauner;Augasse 2/2/5;1.3.2026;;")
    assert await services("G-3") == [("Stiege 2 Top 5", "2026-03-01", None)]


@pytest.mark.parametrize(
    ("stored", "doors", "added", "note"),
    [
        ({"Stiege 2 Top 4": "Alpen-Net"}, ["4"], [], "taken for this unit"),
        ({"Top 4": "Alpen-Net"}, ["2/4"], [], "taken for this unit"),
        ({"1/4": "Tal", "2/4": "Alpen-Net"}, ["4"], [], "(G-2, 2/4)"),
        ({"1/4": "Alpen-Net", "2/4": "Alpen-Net"}, ["4"], [], "cannot tell"),
        ({"Top 4": "Alpen-Net"}, ["1/4", "2/4"], [], "cannot tell"),
        ({"1/4": "Tal", "2/5": "Tal"}, ["4"], [], "cannot tell"),
        ({"1/4": "Tal"}, ["4"], ["1/4"], "another ISP"),
        ({"1/4": "Alpen-Net"}, ["1/4", "4"], ["Top 4"], "two flats"),
        ({"1/4": "Tal"}, ["2/4"], ["Stiege 2 Top 4"], "G-2: Stiege 2 Top 4"),
    ],
)
async def test_a_stair_on_one_side_only_counts_no_flat_twice(
    take, do, services, asked, stored, doors, added, note
):
    for unit, isp in stored.items():
        await do(f'/contract isp G-2 unit="{unit}" isp={isp} start=2026-01-01')
    content = HEAD + "".join(f"Zauner;Augasse 2/{door};1.3.2026;;\n" for door in doors)
    assert note in await take(content, NOVEMBER)
    assert [unit for unit, start, _end in await services() if start == "2026-03-01"] == added
    assert await asked("G-2") == []
    assert " 0 changed" in await take(content, NOVEMBER)


@pytest.mark.parametrize(
    ("cells", "is_named"),
    [
        ("Augasse 2/1, 3250 Wieselburg;", True),
        ("Augasse 2/1;Wieselburg", True),
        ("Augasse 2/1;3264 GRESTEN", False),
        ("Augasse 2/1, Gresten-Land;", False),
        ("Augasse 2/1 Zauner;", False),
    ],
)
async def test_another_town_is_named_if_no_postcodes_settle_it(take, do, services, cells, is_named):
    await do('/contract edit G-2 site="Augasse 2, Gresten"')
    said = await take(f"Adresse;Ort;Beginn\n{cells};1.3.2026")
    assert ("Line 2 (G-2, Gresten): Check the town" in said) is is_named
    assert len(await services()) == 1


async def test_an_active_row_whose_end_has_passed_makes_no_claim(take, do, services, asked):
    active = HEAD + ONE.replace(";;", ";10.12.2026;") + TWO + THREE
    for day in (None, DECEMBER):
        said = await take(active, day)
        assert "0 changed" in said
        assert "Line 2: It is active, yet its end has passed" in said
    assert await asked() == []
    await take(active, NOVEMBER)
    assert ("Top 1", "2025-10-01", "2026-12-10") in await services("G-1")


async def test_the_report_gives_the_money_before_and_after(take, do):
    assert "money" not in await take(HEAD + ONE.replace("9/1", "9/5").replace("2025", "2026"))
    rows = ["1;1.10.2025;30.10.2026;", "1;5.11.2026;;", "2;1.10.2025;31.3.2027;gekündigt"]
    said = await take(HEAD + "".join(f"Zauner;Lindenstr. 9/{row}\n" for row in rows))
    assert "The money due or at risk changes at one site" in said
    assert "G-1: due € 0.00 → € 466.67; ISP surcharge in all € 0.00 → € 933.33 net" in said
    assert "another ISP" not in said
    assert "€ 466.66 net. It comes on top of the € 466.67" in str(await do("/deadlines G-1"))


@pytest.mark.parametrize(
    ("change", "cost"),
    [
        ("unit=1 end=2026-06-30", "€ 466.66 net on top of the € 466.67"),
        ("unit=5 isp=Tal start=2025-11-01", "costs nothing extra"),
    ],
)
async def test_the_stake_is_set_against_what_is_at_risk_already(take, do, asked, change, cost):
    await do(f"/contract isp G-1 {change}")
    await take(HEAD + ONE + THREE, NOVEMBER)
    [deadline] = await asked()
    assert cost in deadline.situation.render("en")


async def test_still_runs_says_why_it_changes_nothing(do, services):
    still_runs = "/contract isp G-1 unit=2 start=2025-10-01 running=yes"
    assert "no question about it is open" in text_of(await do(still_runs))
    await do("/contract isp G-1 unit=2 end=2026-10-31")
    said = text_of(await do(still_runs))
    assert "has 31 October 2026 recorded as its last day" in said
    await do(said.split("`")[1])
    assert ("2", "2025-10-01", None) in await services("G-1")


async def test_a_stair_tells_two_sites_apart(take, do, services):
    await do('/contract edit G-2 site="Augasse 2 Stiege 1"')
    await do('/contract add G-3 gresten units=4 site="Augasse 2, Stg. 2"')
    await take(f"{HEAD}Zauner;Augasse 2/2/5;1.3.2026;;")
    assert await services("G-3") == [("Top 5", "2026-03-01", None)]


async def test_a_missing_service_is_asked_about_and_makes_no_claim(take, do, asked, store, travel):
    assert "lacks 1 running service of 3" in await take(HEAD + ONE + THREE, NOVEMBER)
    [deadline] = await asked()
    assert (str(deadline.due), str(deadline.stake)) == ("2027-01-04", "466.67")
    assert (await do("/surcharge due G-1"))["values"]["due"] == "0.00"
    travel("2027-02-01 10:00")
    assert "0 changed" in await take(HEAD + ONE + THREE, NOVEMBER)
    await take(HEAD + ONE + THREE, date(2027, 1, 31))
    [still] = await asked()
    assert still == deadline
    assert still.is_overdue(store.context().today)
    await do("/contract isp G-1 unit=2 end=2026-10-31")
    assert await asked() == []
    assert (await do("/surcharge due G-1"))["values"]["due"] == "466.67"


@pytest.mark.parametrize("day", [DECEMBER, NOVEMBER, None])
async def test_a_later_list_closes_it_and_an_older_one_does_not_reopen_it(take, asked, day):
    await take(HEAD + ONE + THREE, NOVEMBER)
    await take(HEAD + ONE + TWO + THREE, date(2026, 10, 31))
    assert await asked()
    await take(HEAD + ONE + TWO + THREE, day)
    await take(HEAD + ONE + THREE, NOVEMBER)
    assert await asked() == []


async def test_a_service_that_still_runs_is_asked_about_again_by_a_later_list(
    take, do, asked, travel
):
    await take(HEAD + ONE + THREE, NOVEMBER)
    await do("/contract isp G-1 unit=2 start=2025-10-03 corrects=2025-10-01")
    assert await asked()
    await do("/contract isp G-1 unit=2 running=yes")
    await take(HEAD + ONE + THREE, DECEMBER)
    assert await asked() == []
    travel("2027-02-01 10:00")
    await take(HEAD + ONE + THREE, date(2027, 1, 31))
    assert [str(each.due) for each in await asked()] == ["2027-02-15"]


async def test_a_question_that_is_done_silences_no_other(take, do, asked):
    await do("/contract isp G-1 unit=5 isp=Tal start=2025-11-01")
    await take(HEAD + ONE + THREE, NOVEMBER)
    await take(HEAD, NOVEMBER, isp="Tal")
    first, second = await asked()
    assert (first.due < second.due, str(first.stake + second.stake)) == (True, "466.67")


async def test_only_what_ran_on_the_day_at_a_known_address_is_missing(take, do, asked):
    await do("/contract isp G-2 unit=1 isp=Alpen-Net start=2026-12-01")
    await do("/contract isp G-2 unit=2 isp=Alpen-Net start=2026-11-01 live=2026-12-01")
    await do("/contract isp G-2 unit=3 isp=Alpen-Net start=2026-01-01 end=2026-11-30")
    await do("/contract isp G-2 unit=4 isp=Tal start=2026-01-01")
    await do("/contract add G-3 gresten units=4")
    await do("/contract isp G-3 unit=1 isp=Alpen-Net start=2026-01-01")
    said = await take(HEAD, NOVEMBER)
    assert "lacks 3 running services of 3. Is it the right list" in said
    assert "G-3: It has this ISP, but no address" in said
    assert (await asked("G-2"), await asked("G-3")) == ([], [])


async def test_the_question_survives_an_export_and_goes_with_an_undo(
    take, do, asked, store, another_store
):
    before = await exported(store, "json")
    await take(HEAD + ONE + TWO + THREE, NOVEMBER)
    assert await exported(store, "json") == before
    await take(HEAD + ONE, NOVEMBER)
    for format_ in ("json", "csv", "xlsx"):
        other = await another_store()
        assert (await import_files(other, await exported(store, format_))).stored
        assert await asked(of=other) == await asked() != []
    await do("/fristbot undo confirm=yes")
    assert await asked() == []


@pytest.mark.parametrize(
    "content", [HEAD + ONE, "Vertragsnr;Adresse;Tür;Beginn\n7;Ring 1;1;1.3.2026"]
)
async def test_a_list_by_address_without_its_isp_gets_a_hint(store, content):
    report = await import_files(store, content)
    assert "--isp NAME" in report.notes[0].render("en")


async def test_any_list_is_taken_or_refused_and_changes_nothing_the_second_time(take):
    chance = random.Random(7)
    days = ["", "", "1.9.2025", "1.10.2025", "30.6.2026", "1.7.2026", "5.8.2026", "1.3.2027"]
    doors = ["/1", "/2", "/2/14", " Top 01", "", "/Büro", "/EG", "/" + "9" * 200]
    statuses = ["", "", "aktiv", "gekündigt", "bestellt", "=1+1"]
    taken = 0
    for _ in range(60):
        rows = [
            f"Z;Lindenstr 9{chance.choice(doors)};{days[start]};"
            f"{chance.choice(['', *days[start:]])};{chance.choice(statuses)}"
            for start in chance.choices(range(len(days)), k=4)
        ]
        content = HEAD + "\n".join(rows)
        day = chance.choice([None, NOVEMBER, DECEMBER])
        taken += "1 changed" in await take(content, day)
        assert " 0 changed" in await take(content, day), rows
    assert taken > 10
