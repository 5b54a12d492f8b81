"""``/price charges`` and ``/price revenue``, as their users see them on 21 December 2026."""

from decimal import Decimal
from io import BytesIO

import pytest
from python_calamine import CalamineWorkbook

from bot.commands.dispatch import dispatch
from bot.operations.base.request import Request
from calculators.text import _
from reminders.storage.database import Actor
from tests.support.helpers import everything_in, import_files
from tests.support.user import text_of

UNSURE = "/contract add C-9 cable fee=44.85 start=2016-05-01"


@pytest.fixture
async def three(do):
    await do("/contract add C-1 cable fee=62.80 fee-year=2026 start=2016-10-03 owner=U1")
    await do('/contract edit C-1 customer="=1+1"')
    await do("/contract add S-1 sorglos fee=100 activated=2026-05-12 months=36 owner=U2")
    await do("/contract add G-1 gresten units=6 accepted=2026-10-05 owner=U2")


@pytest.fixture
def reply_to(store):
    return lambda text, **how: dispatch(text, Request(store, Actor("U1"), "en", "U1", **how))


def sheets_of(reply):
    book = CalamineWorkbook.from_filelike(BytesIO(reply.files[0].content))
    return {name: book.get_sheet_by_name(name).to_python()[1:] for name in book.sheet_names}


def said(answer):
    return " ".join([*(step["text"] for step in answer["steps"]), *answer["notes"]])


async def test_net_and_gross_are_each_the_sum_of_the_lines(do, three):
    answer = await do("/price charges Oktober")
    assert answer["values"] == {"net": "874.83", "gross": "1049.80", "lines": 4, "left_out": 0}
    assert "the fee counts as net" in said(answer)
    this_month = await do("/price charges")
    assert this_month["values"] == {"net": "52.33", "gross": "62.80", "lines": 1, "left_out": 0}
    assert this_month["notes"] == []


@pytest.mark.parametrize(
    ("by", "expected"),
    [
        ("month", {"October 2026": "€ 874.83", "November 2026": "€ 52.33"}),
        ("owner", {"U2": "€ 800.00", "U1": "€ 127.16"}),
    ],
)
async def test_a_breakdown_has_a_table_and_a_chart(do, reply_to, three, by, expected):
    command = f"/price charges 10/2026 11/2026 {by}"
    assert {row[0]: row[2] for row in (await do(command))["table"][1:]} == expected
    chart = (await reply_to(command)).answer.chart
    assert sum(net for _label, net in chart.bars) == Decimal("927.16")


async def test_a_tariff_has_the_lines_of_its_own_days(do):
    await do("/contract add F-1 ftth tariff=gigakraft250 start=2026-02-01 months=24")
    await do("/contract tariff F-1 tariff=gigakraft500 on=2026-11-01")
    table = (await do("/price charges from=2026-10 to=2026-12 by=tariff"))["table"]
    assert [row[:2] for row in table[1:]] == [["gigakraft 500", "2"], ["gigakraft 250", "1"]]


async def test_a_long_table_sums_up_the_rest(do, store):
    rows = [f"K-{n},cable,12,2026,2020-01-15,U{n}" for n in range(63)]
    await import_files(store, "\n".join(["ref,family,fee,fee_year,start,owner", *rows]))
    table = (await do("/price charges by=owner"))["table"]
    assert table[-1] == ["… and 3 more", "3", "€ 30.00", "€ 36.00"]


async def test_an_owner_narrows_both_totals(do, three):
    assert (await do("/price charges 2026-10 owner=U2"))["values"]["net"] == "800.00"
    assert (await do("/price vorschreibung von=10/2026 betreuer=U2"))["values"]["net"] == "800.00"
    assert (await do("/price revenue owner=me"))["values"]["monthly_net"] == "52.33"


async def test_one_contract_shows_each_line_with_its_clause(do, three):
    steps = (await do("/price charges C-1 Oktober 2026"))["steps"]
    assert [(step["text"], step["clause"]) for step in steps] == [
        ("October 2026, Basic fee: € 52.33 net, € 62.80 gross", "AGB Pkt. 34 (sinngemäß)"),
        ("3 October 2026, Service fee: € 22.50 net, € 27.00 gross", "EB Servicepauschale"),
    ]


@pytest.mark.parametrize("words", ["S-1 2026-11", "from=2026-11-15"])
async def test_a_fee_that_began_before_the_span_is_explained(do, three, words):
    answer = await do(f"/price charges {words}")
    assert (answer["values"]["lines"], said(answer).count("counts on its first day")) == (0, 1)


async def test_contracts_are_left_out_by_name_and_cause(do, reply_to, three):
    await do(UNSURE)
    await do("/contract add S-9 sorglos activated=2026-05-12 months=36")
    for command in ("/price charges 2026-10", "/price revenue"):
        answer = await do(command)
        assert answer["values"]["left_out"] == 2
        assert "unsure: C-9. `/contract fees today`" in said(answer)
        assert "S-9. No fee is recorded" in said(answer)
    sheets = sheets_of(await reply_to("/price charges 2026-10"))
    assert [row[0] for row in sheets["Left out"]] == ["C-9", "S-9"]
    assert [row[2] for row in sheets["Charges"]] == ["=1+1", "=1+1", "", ""]
    assert sum(row[9] for row in sheets["Charges"]) == pytest.approx(1049.80)


async def test_an_unsure_fee_is_settled_from_the_answer(do, user):
    await do(UNSURE)
    assert (await do("/price charges C-9"))["values"]["left_out"] == 1
    await user.press(await user.type("/price charges C-9"), "Pays € 44.85")
    assert (await do("/price charges C-9 2027-01"))["values"]["gross"] == "44.85"


async def test_the_first_known_fee_is_named_once(do, three):
    assert said(await do("/price charges 2025")).count("first known fee") == 1


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("from=2026-09 to=2026-07", "`to` (31 July 2026) is before `from`"),
        ("from=2026 to=2036", "more than 10 years"),
        ("C-1 from=1990 to=2100", "more than 50 years"),
        ("from=2026-13", "must be a day, month, quarter or year"),
        ("from=31.2.2026", "no such day"),
        ("by=colour", "Choose from"),
    ],
)
async def test_bad_input_is_refused_with_its_cause(ask, three, words, cause):
    assert cause in (await ask(f"/price charges {words}"))["error"]


async def test_a_one_off_fee_is_still_found_under_that_word(do):
    assert (await do("/price charges modem-swap"))["command"] == "/price fees item=modem-swap"


@pytest.mark.parametrize("command", ["/price charges", "/price charges C-1", "/price revenue"])
async def test_readers_may_ask_and_guests_may_not(reply_to, three, command):
    assert not (await reply_to(command, change_denial=_("no"))).refused
    assert (await reply_to(command, read_denial=_("no"))).refused


async def test_the_forecast_names_what_ends_and_what_is_expected(do, reply_to):
    await do("/contract add C-1 cable fee=60 fee-year=2026 start=2016-10-03 months=0")
    await do("/contract notice C-1 given=2026-12-10")
    await do("/contract add F-1 ftth fee=42 fee-year=2026 start=2025-03-04 months=24")
    await do("/contract add S-1 sorglos fee=100 activated=2024-03-12 months=36")
    await do("/contract notice S-1 given=2026-12-01")
    await do("/contract add G-1 gresten units=6 connected=2026-01-29 wired=2026-03-02")
    text = said(await do("/price charges 2027"))
    assert "Contract ends: C-1 (31 January 2027), with € 50.00 net a month" in text
    assert "Term runs out: F-1 (3 March 2027), with € 35.00 net a month" in text
    assert "base contract runs on: S-1 (31 March 2027)" in text
    assert "€ 1,400.00 net is 1 expected claim" in text
    ends = sheets_of(await reply_to("/price charges 2027"))["What ends"]
    assert [row[0] for row in ends] == ["C-1", "F-1", "S-1"]
    assert "F-1" not in said(await do("/price charges 2027-04"))


async def test_a_projection_is_marked_follows_the_valuation_and_stores_nothing(do, store, reply_to):
    await do("/contract add C-1 cable fee=100 fee-year=2026 start=2025-02-01 months=0")
    before = await everything_in(store)
    assert (await do("/valuation C-1 year=2027 inflation=3"))["values"]["fee"] == "103.00"
    for month, gross in {"2027-03": "100.00", "2027-04": "103.00", "2028-04": "106.09"}.items():
        assert (await do(f"/price charges {month} inflation=3"))["values"]["gross"] == gross
    plain = (await do("/price charges 2027"))["values"]
    raised = (await do("/price charges 2027 inflation=3"))["values"]
    assert Decimal(raised["net"]) - Decimal(plain["net"]) == Decimal(raised["projected_net"]) > 0
    rows = sheets_of(await reply_to("/price charges 2027-03 2027-04 inflation=3"))["Charges"]
    assert [row[-1] for row in rows] == ["", "projection"]
    assert await everything_in(store) == before


async def test_an_increase_that_can_no_longer_be_announced_is_not_projected(do):
    await do("/contract add C-1 cable fee=100 fee-year=2025 start=2025-02-01 months=0")
    answer = await do("/price charges 2026-12 2027-03 inflation=3")
    assert (answer["values"]["projected_net"], "Not projected" in said(answer)) == ("0.00", False)


async def test_a_fee_that_cannot_be_projected_is_named(do):
    await do("/contract add S-1 sorglos fee=100 activated=2022-12-12 months=36 ended=2025-12-31")
    await do("/contract edit S-1 clause=own")
    answer = await do("/price charges 2027 inflation=3")
    assert answer["values"]["net"] == "1200.00"
    assert "Not projected: S-1. The base contract's own index clause" in said(answer)


async def test_the_change_in_revenue_adds_up(do):
    for command in (
        "add INDEXED cable fee=120 fee-year=2025 start=2025-02-01 months=0",
        "apply INDEXED year=2026 on=2026-05-01",
        "add CHANGED cable fee=60 fee-year=2025 start=2025-02-01 months=0",
        "tariff CHANGED tariff=150 fee=48 on=2026-03-01",
        "add ENDED cable fee=36 fee-year=2025 start=2025-02-01 months=0 ended=2026-12-20",
        "add FREE ftth fee=42 start=2026-12-21 months=24",
        "add BRIEF cable fee=12 start=2026-02-01 months=0 ended=2026-03-31",
        "add AHEAD ftth fee=42 start=2026-12-22 months=24",
        "add SITE gresten units=6 accepted=2026-10-05",
    ):
        await do(f"/contract {command}")
    assert (await do("/price revenue"))["values"] == {
        "monthly_net": "178.51", "contracts": 3, "left_out": 0, "year_before": "180.00",
        "new": "45.00", "ended": "-40.00", "indexed": "3.51", "tariff": "-10.00",
    }  # fmt: skip
    table = (await do("/price revenue by=month"))["table"]
    assert (len(table), table[1][2], table[-1][2]) == (14, "€ 180.00", "€ 178.51")


async def test_a_sorglospaket_is_revenue_from_its_first_billing_period(do, three):
    answers = [await do(f"/price revenue {day} owner=U2") for day in ("31.3.2026", "1.4.2026")]
    assert [each["values"]["monthly_net"] for each in answers] == ["0.00", "100.00"]
    assert ["counts as net" in said(each) for each in answers] == [False, True]


@pytest.mark.parametrize(
    ("sentence", "command"),
    [
        ("Wie viel Umsatz haben wir?", "/price revenue"),
        ("Vorschreibung für Jänner", "/price charges from=2027-01-01 to=2027-01-31"),
    ],
)
async def test_a_sentence_reaches_them(do, sentence, command):
    assert (await do(sentence))["command"] == command


async def test_slack_gets_the_chart_the_file_and_a_form(user, slack, three):
    reply = await user.type("/price charges Q4 owner")
    assert "█" in text_of(reply)
    assert [file["name"] for file in slack.files.values()] == ["charges-2026-10-01-2026-12-31.xlsx"]
    await user.press(reply, "Change inputs")
    changed = await user.submit(user.view, from_="11/2026")
    assert "November 2026: € 52.33 net" in text_of([changed, user.view, slack.responses])
