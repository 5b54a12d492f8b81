from decimal import Decimal

import pytest

from calculators.base.periods import Period
from calculators.index.table import IndexValue
from reminders.register.index_changes import add_index_values

DAY = "2026-03-02"
FTTH = "ftth fee=42 fee-year=2025 start=2024-06-15"
UNSURE = "ftth fee=42 start=2023-06-15 months=36 consumer=no"
SCHOOL = "sorglos fee=1050 fee-year=2025 months=36 activated=2022-03-15"
SITE = "gresten units=6 wired=2025-05-05 connected="


@pytest.fixture
def letter(on, values):
    async def letter(facts, kind, *steps, day=DAY):
        await values(DAY, f"/contract add X {facts}")
        for step in steps:
            await values(DAY, f"/contract {step}")
        answer = await on(day, f"/contract letter X {kind}")
        return answer["values"]["text"] if answer["ok"] else f"refused: {answer['error']}"

    return letter


@pytest.mark.parametrize(
    ("facts", "kind", "steps", "parts"),
    [
        (
            FTTH,
            "index",
            [],
            [
                "€ 42,00 inkl. 20 % USt.",
                "ab 01.04.2026: € 43,47 inkl. 20 % USt.",
                "148,3 (Jahresdurchschnitt 2024) auf 153,5",
                "AGB Pkt. 43",
            ],
        ),
        (
            FTTH,
            "index",
            ["apply X on=2026-06-01 rate=2,5"],
            ["ab 01.06.2026: € 43,05", "auf € 43,47 zulässig", "nur um 2,5 %"],
        ),
        ("ftth tariff=250 start=2025-06-15", "index", ["apply X"], ["€ 42,00", "€ 43,47"]),
        (f"{SCHOOL} ended=2025-03-31", "index", [], ["ab 01.01.2026: € 1.092,00", "Umsatzsteuer"]),
        (
            FTTH,
            "notice",
            ["notice X 2.3.2026"],
            ["vom 02.03.2026", "tag: 30.06.2026", "bis: 14.07.2026", "€ 29,99", "fallen nicht an"],
        ),
        (
            FTTH,
            "notice",
            ["notice X 2.3.2026", "close X 30.4.2026 none"],
            ["Restentgelte: € 84,00", "14.05.2026 (arbeitsfrei, daher bis 15.05.2026)"],
        ),
        (SCHOOL, "notice", ["notice X 2.3.2026"], ["Zusatzpakets: 30.06.2026", "Abs. 11"]),
        (
            FTTH,
            "term-end",
            [],
            ["endet am 14.06.2026", "spätestens: 31.05.2026", "Magenta Shop", "§ 135"],
        ),
        (
            f"{SITE}2025-03-14",
            "isp",
            ["isp X 4 1.6.2025"],
            ["1 von 3", "fehlen noch: 2", "Nettobetrag: € 933,33", "bis zum 16.03.2026"],
        ),
        (
            f"{SITE}2025-01-14",
            "claim",
            ["isp X 4 1.6.2025", "isp X 5 1.6.2025"],
            ["6 Nutzungseinheiten", "× 1 ÷ 3", "€ 466,67\n20 % USt.: € 93,33", "€ 560,00"],
        ),
        (
            f"{SITE}2025-01-14",
            "claim",
            ["invoiced X 400"],
            ["verrechnet sind € 400,00", "Nettobetrag: € 1.000,00"],
        ),
        (f"{SITE}2025-01-14", "claim", ["invoiced X"], ["€ 1.680,00", "bereits in Rechnung"]),
        (
            FTTH,
            "claim",
            ["close X 31.1.2026 none"],
            ["Nettobetrag: € 175,00", "USt.: € 35,00", "Bruttobetrag: € 210,00"],
        ),
        (
            FTTH,
            "notice",
            ["close X 31.1.2026 none", "waive X amount=10"],
            ["Restentgelte: € 210,00", "erlassen wir Ihnen € 10,00", "Noch offen: € 200,00"],
        ),
        (FTTH, "notice", ["close X 31.1.2026 death"], ["Tod", "Pkt. 10"]),
        (FTTH, "notice", ["close X 31.1.2026 none", "equipment X missing=yes"], ["umgehend"]),
        (f"{SCHOOL} closed=2025-06-30", "notice", [], ["Letzter Vertragstag: 30.06.2025"]),
        (f"{SCHOOL} ended=2025-03-31", "notice", [], ["Beendigung des Zusatzpakets"]),
        (
            f"{SITE}2025-01-14",
            "claim",
            ["isp X 4 1.6.2025", "isp X 5 1.6.2025 end=10.2.2026"],
            ["24 Monate", "Einheit 5 zählt nicht: Der ISP-Vertrag endete am 10.02.2026"],
        ),
        (f'{FTTH} contact="Herrn DI Huber, Einkauf"', "index", [], ["geehrter Herr DI Huber,"]),
        (f'{FTTH} contact="Herr und Frau Huber"', "index", [], ["Damen und Herren,"]),
    ],
)
async def test_a_letter_has_its_expected_passages(letter, facts, kind, steps, parts):
    text = await letter(facts, kind, *steps)
    assert [part for part in parts if part not in text] == [], text


@pytest.mark.parametrize(
    ("facts", "kind", "steps", "cause"),
    [
        (UNSURE, "index", [], "unsure"),
        (UNSURE, "notice", ["notice X 2.3.2026"], "unsure"),
        (UNSURE, "claim", ["close X 31.1.2026 none"], "unsure"),
        (FTTH, "index 2027", [], "not available yet"),
        (FTTH, "index 2025", [], "would have to guess"),
        (FTTH, "index", ["skip X"], "does not change"),
        (FTTH, "index", ["apply X", "edit X fee=50 fee-year=2026"], "allow only € 43.47"),
        (FTTH, "index", ["apply X", "close X 31.3.2026 none"], "ends before"),
        (FTTH, "notice", [], "No notice"),
        (FTTH, "notice", ["edit X ended=2026-03-31"], "with its cause"),
        (FTTH, "term-end", ["notice X 2.3.2026"], "no notice to give"),
        (f"{SCHOOL} closed=2025-06-30", "term-end", [], "ended on 30 June 2025"),
        (FTTH, "isp", [], "does not apply"),
        (FTTH, "claim", [], "Nothing has fallen due"),
        (FTTH, "", [], "`kind=index`, `kind=term-end`"),
        ("cable fee=42 start=2026-01-01", "term-end", [], "no minimum term"),
        ("gresten units=6", "isp", [], "No day of connection"),
        (f"{SITE}2025-01-14", "isp", [], "was 14 January 2026"),
    ],
)
async def test_no_letter_holds_a_guess(letter, facts, kind, steps, cause):
    text = await letter(facts, kind, *steps)
    assert text.startswith("refused")
    assert cause in text


async def test_a_provisional_value_is_named(letter):
    facts = f"{SCHOOL} ended=2025-03-31"
    text = await letter(facts, "index", "apply X 2026", day="2026-12-21")
    assert "Oktober 2026 ist vorläufig" in text


async def test_an_offset_is_explained(letter, store):
    """The 2026 increase of 3.51 is not taken, and 2027 brings a fall of 5.54 %."""
    await add_index_values(store, [IndexValue("VPI2010", Period(2026), Decimal("145.0"))])
    facts = "ftth fee=100 fee-year=2025 start=2024-06-15"
    text = await letter(facts, "index", "skip X", day="2027-02-01")
    assert all(part in text for part in ("sinkt", "€ 97,97", "auf € 94,46", "werden € 3,51"))


async def test_a_letter_is_the_same_later_and_each_is_in_the_history(letter, values, on):
    first = await letter(FTTH, "index", "apply X")
    assert (await values("2026-09-01", "/contract letter X index"))["text"] == first
    lines = [entry[0] for entry in (await on(DAY, "/contract history X"))["entries"]]
    made = [line.partition(" 2026")[0] for line in lines if "letter: Index adjustment" in line]
    assert made == ["1 September", "2 March"]
    await values(DAY, "/contract undo X")
    assert (await values(DAY, "/price X on=2026-05-01"))["fee"] == "42.00"


async def test_a_lower_rate_goes_with_an_adjustment_that_is_dropped(values):
    await values(DAY, f"/contract add X {FTTH}")
    await values(DAY, "/contract apply X rate=2")
    await values(DAY, "/contract edit X fee=42")
    assert (await values(DAY, "/price X on=2026-05-01"))["fee"] == "42.00"


@pytest.mark.parametrize(
    ("facts", "fact"), [(FTTH, "months"), (SCHOOL, "billing"), (f"{FTTH} months=24", None)]
)
async def test_the_sender_hears_of_a_fact_that_is_not_recorded(on, values, facts, fact):
    await values(DAY, f"/contract add X {facts}")
    notes = (await on(DAY, "/contract letter X term-end"))["notes"]
    assert [n.split("`")[1] for n in notes if "usual terms" in n] == ([fact] if fact else [])


async def test_a_private_customer_is_addressed_once(on, values):
    await values(DAY, f'/contract add X {FTTH} customer="Max Muster" contact="Herr Max Muster"')
    assert (await on(DAY, "/contract letter X index"))["entries"][0][1] == "Herrn Max Muster"
