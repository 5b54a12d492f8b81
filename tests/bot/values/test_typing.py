from datetime import date
from decimal import Decimal

import pytest

from bot.values import dates, numbers
from bot.values.amounts import QualifiedAmount
from bot.values.qualifiers import BillingCycle, Qualifiers
from bot.values.reader import ValueReader
from calculators.arguments import arguments_of
from calculators.rulebook import AnyContract
from tests.support.helpers import TODAY

SAME = {
    "/surcharge gresten units=6 kept=2": [
        "/surcharge 6 2",
        "/SURCHARGE Gresten NE=6 ISP=2",
        "/surcharge gresten units: 6, kept: 2",
        "/surcharge units=6,kept=2",
        "/surcharge gresten 6 NE 2 ISP",
        "/surcharge gresten units 6 kept 2",
        "/surcharge gresten 2ISP 6NE",
        "/surcharge gresten 6 NE 2",
        "/surcharge gresten 6 isp 2",
        "/surcharge gresten 6 Einheiten mit 2 ISP",
        "/surcharge\xa0gresten\xa0—units = 6 —kept=2",
        "/fristbot surcharge `gresten kept=2 6`",
        "/surcharge gresten units=6 kept=2 ne=06",
    ],
    "/term ftth start=2025-03-15": [
        "/term ftth 15.3.2025",
        "/term glasfaser beginn=15.03.25",
        "/term ftth 15/03/2025",
        "/term magenta ftth 15. März 2025",
        "/term ftth start=“March 15, 2025” laufzeit=24 Monate",
        "/term ftth 24 15 Mar 25",
        "/term ftth Beginn am Sa. 15.03.2025.",
        "/term ftth 15.3.2025 2 Jahre",
        "/term ftth 15.3.2025 mvd=2 Jahre",
        "/term ftth 15.3.2025 24 Monate Laufzeit",
    ],
    "/term ftth start=2025-03-15 months=0": [
        "/term ftth 15.3.2025 ohne Bindung",
        "/term ftth 15.3.2025 mvd=keine",
    ],
    "/price gresten units=6 minutes=90": ["/price gresten 6 90min", "/price gresten 6 90 Minuten"],
    "/price ftth tariff=250 over=36 promo=no": [
        "/price ftth 250 über 36 Monate ohne Aktion",
        "/price ftth 36 gigakraft 250 aktion nein",
        "/price ftth 250 3 Jahre promo=nein",
    ],
    "/valuation magenta fee=35 start=2024-06-01 year=2028 inflation=2.5": [
        "/valuation magenta 35 1.6.2024 2028 2,5%"
    ],
    "/surcharge exit tariff=250+tvm start=2026-03-01 leave=2026-12-31 months=24": [
        "/surcharge exit tariff=250+tvm start=2026-03-01 leave=2026-12-31"
    ],
    '/price cable tariff="gigakraft 250 + TV M"': [
        "/price kabel „gigakraft 250 + TV M“",
        "/price cable 250+tvm",
        "/price cable gigakraft 250 + tv m",
        "/price 250+tvm",
        "/price cable tarif=250 TV M over=24",
    ],
    "/price sorglos fee=1050 months=36": [
        "/price sorglos 1.050,00 36",
        "/price sorglos fee=€ 1 050,- months=36",
        "/price sorglos 1,050 36",
        "/price sorglospaket entgelt=1050 EUR monate=36",
        "/price sorglos € 1 050,- 36",
        "/price sorglos 36 Monate 1050 €",
        "/price sorglos 1050 monate 36",
        "/price sorglos 1050 €/Monat für 36m",
    ],
    "/valuation magenta fee=45 start=2018-03-01 billed-2024=7.8 billed-2025=0": [
        "/valuation magenta 45 1.3.2018 billed_2024=7,8 % verrechnet-2025=0",
        '/valuation magenta 45 1.3.2018 billed="2024: 7,8; 2025: 0"',
    ],
    "/term sorglos activated=2027-01-15 months=36 billing=monthly base-ends=2027-05-31": [
        "/term sorglos 15. Jänner 2027 36 monatlich Basisvertrag bis=31.5.27"
    ],
}


@pytest.mark.parametrize(
    ("canonical", "typed"), [(c, t) for c, others in SAME.items() for t in others]
)
async def test_other_spellings_give_the_same_answer(do, canonical, typed):
    assert (await do(typed))["values"] == (await do(canonical))["values"]


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("/price gresten units=6 trps=1", "“trps”. Did you mean `trips`?"),
        ("/surcharge units=6 kpt=1", "Did you mean `kept`?"),
        ("/surcharge gresten 6 2 9", "cannot place “9”"),
        ("/surcharge 6 2 9", "cannot place “9”"),
        ("/price gresten 6 90m", "cannot place “90m”"),
        ("/surcharge late 100 1.1.1990 1.1.2050", "600 months"),
        ("/surcharge outage 42 1.1.1990 2.1.2040", "600 months"),
        ("/valuation index 100 VPI2015 2016-01 2066-02", "600 months"),
        ("/valuation index 100 VPI2015 2016 2067", "600 months"),
        ("/surcharge gresen 6 2", "Did you mean `gresten`?"),
        ("/surcharge gresten units=6 units=7 kept=1", "given twice"),
        ("/surcharge gresten units=6.5 kept=1", "whole number"),
        ("/term ftth start=2025-02-30", "no such day"),
        ("/term ftth 03/15/2025", "month first"),
        ("/term ftth start=1989-12-31", "at least"),
        ("/term ftth start=2101-01-01", "at most"),
        ("/term ftth start=2025-03-15 months=601", "at most 600"),
        ("/term ftth start=2025-03-15 months=", "has no value"),
        ("/term ftth", "`start` is missing"),
        ("/price ftth 300", "gigakraft 250"),
        ("/price sorglos fee=-5 months=36", "at least 0"),
        ("/price sorglos fee=NaN months=36", "“NaN”"),
        (
            "/valuation magenta 35 1.6.2024 billed-2025=1 billed-2025=2",
            "one percentage for each year",
        ),
        ("/terms2 ftth", "no command"),
        ("/term " + "x" * 2000, "2000 characters"),
    ],
)
async def test_a_refusal_names_its_cause_and_shows_an_example(ask, do, typed, cause):
    error = (await ask(typed))["error"]
    assert cause in error
    await do(error.rpartition("Example: ")[2].strip("`"))


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1.050,00", "1050"),
        ("1,050.00", "1050"),
        ("1.050", "1050"),
        ("1,050", "1050"),
        ("€ 1 050,-", "1050"),
        ("1'050.5", "1050.5"),
        ("29,90", "29.9"),
        ("29.90", "29.9"),
        ("62,8", "62.8"),
        ("1.234.567", "1234567"),
        ("0,500", None),
        ("1050.123", None),
        ("1.05.0", None),
        ("1.050.00", None),
        ("1e3", None),
        ("٣", None),
    ],
)
def test_amounts(text, value):
    assert numbers.amount(text) == (value and Decimal(value))


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("01.02.2026", "2026-02-01"),
        ("2026-02-01", "2026-02-01"),
        ("1/2/26", "2026-02-01"),
        ("1.2.95", "1995-02-01"),
        ("1. Feber 2026", "2026-02-01"),
        ("2026-02-01 00:00:00", "2026-02-01"),
        ("morgen", "2026-12-22"),
    ],
)
def test_dates(text, value):
    assert dates.day(text, TODAY) == date.fromisoformat(value)


async def test_an_answer_repeats_what_it_understood(do):
    understood = (await do("/price cable 250+tvm"))["understood"]
    assert {"Tariff: gigakraft 250 + TV M", "Over months: 24"} <= set(understood)


async def test_slacks_escapes_and_links_are_undone(do):
    answer = await do(
        "/contract add X gresten units=6 kunde=A &amp; B <http://a1.net|a1.net> owner=<@U7|name> "
        "kanal=<#C9|>"
    )
    assert [answer["values"][name] for name in ("customer", "owner", "channel")] == [
        "A & B a1.net",
        "U7",
        "C9",
    ]


@pytest.mark.parametrize(
    ("field", "text", "value"),
    [
        ("start", "04032026", date(2026, 3, 4)),
        ("start", "unbefristet", None),
        ("months", "2 Jahre", 24),
        ("months", "ohne Bindung", 0),
        ("fee", "624 €/Jahr", QualifiedAmount(Decimal(624), Qualifiers(months=12))),
        ("billing", "zweimal jährlich", BillingCycle(6, "zweimal jährlich")),
        ("owner", "Anna Huber", "Anna Huber"),
    ],
)
def test_a_list_may_have_spellings_that_a_command_may_not(rulebook, field, text, value):
    reader = ValueReader(rulebook, TODAY)
    argument = arguments_of(AnyContract)[field]
    assert reader.read_from_list(argument, text) == value
    assert not reader.fits(argument, text)
