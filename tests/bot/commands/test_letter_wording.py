"""Each letter tells its recipient what it must, and has notes beside it for the sender."""

from decimal import Decimal

import pytest

from bot.commands.dispatch import dispatch
from bot.operations.base.request import Request
from calculators.base.periods import Period
from calculators.index.table import IndexValue
from reminders.register.index_changes import add_index_values
from reminders.storage.database import Actor
from tests.support.helpers import TODAY, rows_of

DAY = str(TODAY)
FTTH = 'ftth fee=42 fee-year=2026 start=2026-02-10 customer="Max Muster" contact="Herr Max Muster"'
SCHOOL = "sorglos fee=1000 fee-year=2025 months=36 activated=2022-03-15"
SITE = "gresten units=6 wired=2026-04-01 connected=2026-03-16"


@pytest.fixture
def letter(on, values):
    async def letter(facts, kind, *steps, day=DAY):
        await values(day, f"/contract add X {facts}")
        for step in steps:
            await values(day, f"/contract {step}")
        answer = await on(day, f"/contract letter X {kind}")
        assert answer["ok"], answer
        return answer

    return letter


def ended(cause):
    return ["notice X 2026-11-20", f"close X 2026-11-30 {cause}"]


@pytest.mark.parametrize(
    ("facts", "kind", "steps", "says", "omits"),
    [
        (FTTH, "notice", ended("customer"), ["Pkt. 9", "Pkt. 11", "Pkt. 30"], ["Pkt. 7", "Pkt. 8"]),
        (FTTH, "notice", ended("provider"), ["wir Ihren", "Pkt. 9", "Pkt. 30"], ["Pkt. 7"]),
        (FTTH, "claim", ended("provider"), ["wichtigem Grund", "09.02.2028"], ["Pkt. 8"]),
        (FTTH, "notice", ended("move"), ["Umzug", "§ 135", "€ 84,00"], ["Pkt. 7", "Pkt. 8"]),
        (FTTH, "claim", ended("move"), ["neuen Wohnsitz", "§ 135"], ["Pkt. 8"]),
        (f"{FTTH} consumer=no", "claim", ended("move"), ["Pkt. 12", "Pkt. 8"], ["§ 135"]),
        (
            FTTH,
            "notice",
            ["close X 2026-11-30 death learned=2026-12-15"],
            ["Damen und Herren", "zwei Wochen", "Pkt. 10", "endet daher am 29.12.2026"],
            ["Muster", "des Kunden"],
        ),
        (
            SCHOOL,
            "notice",
            [f"notice X {DAY}"],
            ["läuft unbefristet weiter", "bei € 1.000,00", "01.01.2028", "10b"],
            ["Vertragsende", "vermerkt"],
        ),
        (f"{SCHOOL} clause=eigene", "notice", [f"notice X {DAY}"], ["01.04.2027", "10a"], ["VPI"]),
        (
            SCHOOL,
            "notice",
            [f"notice X {DAY} scope=both"],
            ["und des Basisvertrags", "Vertragstag: 31.03.2027"],
            ["läuft"],
        ),
        (
            f"{SCHOOL} ended=2025-03-31",
            "notice",
            [f"notice X {DAY}"],
            ["Kündigung des Basisvertrags vom 21.12.2026", "Basisvertrags: 31.03.2027"],
            ["läuft"],
        ),
        (f"{SCHOOL} consumer=yes", "term-end", [], ["3 Monaten"], ["§ 135"]),
        (
            SITE,
            "isp",
            ["isp X 1 2026-05-01", "isp X 2 2026-05-01 end=2027-01-31"],
            ["Einheit 2 zählt nicht", "endet am 31.01.2027", "30.04.2028"],
            ["Einheit 1 zählt nicht"],
        ),
        (
            "gresten units=6 wired=2025-04-01 connected=2025-03-17",
            "claim",
            ["isp X 7 2026-05-01"],
            ["Einheit 7 zählt nicht", "erst am 01.05.2026"],
            [],
        ),
    ],
)
async def test_a_letter_says_and_omits(letter, facts, kind, steps, says, omits):
    text = (await letter(facts, kind, *steps))["values"]["text"]
    assert [part for part in says if part not in text] == [], text
    assert [part for part in omits if part in text] == [], text


async def test_every_letter_after_a_death_goes_to_the_heirs(letter):
    answer = await letter(FTTH, "claim", "close X 2026-10-31 death", "equipment X missing=yes")
    assert answer["entries"][0][1] == "An die Erben nach Max Muster"
    assert "Muster" not in answer["values"]["text"]


@pytest.mark.parametrize(
    ("facts", "reckonings"),
    [
        (f"{SCHOOL} ended=2025-03-31", ["4,02 %", "auf 4,0 %", "€ 1.000,00 + 4,0 % = € 1.040,00"]),
        ("ftth fee=1000 fee-year=2025 start=2024-06-15", ["× 153,5 ÷ 148,3 = € 1.035,06"]),
    ],
)
async def test_the_figures_of_an_index_letter_give_its_fee(letter, facts, reckonings):
    text = (await letter(facts, "index 2026", day="2026-03-02"))["values"]["text"]
    assert [part for part in reckonings if part not in text] == [], text


async def test_each_crossing_of_a_threshold_is_reckoned(letter):
    facts = "sorglos fee=1000 fee-year=2022 months=36 activated=2018-01-15 ended=2021-06-30"
    answer = await letter(f'{facts} clause="VPI2015 3%"', "index 2023", day="2022-12-20")
    assert answer["values"]["text"].count("Nach dem Index ergibt sich") == 3


async def test_a_reduction_on_the_other_reading_stands_beside_each_letter(on, values, store):
    await add_index_values(store, [IndexValue("VPI2015", Period(2026, 10), Decimal("137.0"))])
    await values(DAY, f"/contract add X {SCHOOL} ended=2025-12-31")
    request = Request(store, Actor("cli:test", day=TODAY), "en", None, TODAY)
    run = await dispatch("/valuation run year=2027 sheet=yes", request)
    remark = "a reduction to € 981.00"
    assert remark in rows_of(run.files[0].content)[1][-1]
    for command in ("/valuation run 2027", "/contract apply X 2027", "/contract letter X index"):
        answer = await on(DAY, command)
        assert remark in " ".join(answer["notes"])
    assert "981" not in answer["values"]["text"]


@pytest.mark.parametrize(
    ("address", "lack"),
    [
        ("-", "is missing"),
        ("Gresten", "is missing"),
        ("Hauptplatz 1", "postcode or town"),
        ("Hauptplatz 1, Gresten", "postcode or town"),
        ("Hauptplatz 1, 3264", "postcode or town"),
        ("Postfach 1234", "postcode or town"),
        ("3264 Gresten", "street"),
        ("A-3100 St. Pölten", "street"),
        ("Top 3, 1030 Wien", "street"),
        ("Hauptplatz, 3264 Gresten", "house number"),
        ("Hauptplatz 1, 3264 Gresten", None),
        ("Bahnstr.9/2/14 3100 St. Pölten", None),
        ("Postfach 1234, 1031 Wien", None),
        ("3264 Gresten, Ybbsbachamt 12", None),
        ("Am Ring 2, D-80331 München, Deutschland", None),
    ],
)
async def test_half_an_address_is_warned_of_singly_and_in_a_run(letter, on, address, lack):
    facts = f'ftth fee=42 fee-year=2025 start=2024-06-15 customer=Hof address="{address}"'
    single = await letter(facts, "index", day="2026-03-02")
    run = await on("2026-03-02", "/valuation run confirm=yes")
    warnings = [note for note in (*single["notes"], *run["notes"]) if "be posted" in note]
    assert [lack in note for note in warnings] == ([True, True] if lack else [])
    assert not lack or warnings[1].startswith("X: ")
