from datetime import date
from io import BytesIO

import pytest
from docx import Document

from bot.commands.dispatch import dispatch
from bot.operations.base.request import Request
from reminders.register import records
from reminders.storage.database import Actor
from tests.support.helpers import exported, import_files, rows_of
from tests.support.word import template, text_in

DAY = "2026-02-02"
REGISTER = """\
ref,customer,family,owner,fee,fee_year,start,months,activated,ended,units
A,=Anna,ftth,U1,42,2025,2024-06-15,24,,,
B 2,Bert,cable,U2,100,2025,2020-01-01,0,,,
S,Schule,sorglos,U2,1000,2025,,36,2022-03-15,2025-03-31,
UNSURE,,cable,U1,50,,2020-01-01,0,,,
ENDED,,cable,U1,50,2025,2020-01-01,0,,2026-03-31,
NEW,,ftth,U1,42,,2026-01-05,24,,,
FROZEN,,sorglos,U1,1000,,,36,2025-03-15,,
SITE,,gresten,U1,,,,,,,4
"""


@pytest.fixture(autouse=True)
async def register(store, travel):
    travel(f"{DAY} 10:00")
    assert (await import_files(store, REGISTER)).stored


@pytest.fixture
def reply(store):
    async def reply(line, **more):
        return await dispatch(line, Request(store, Actor("U1"), "en", "U1", **more))

    return reply


def counts(values):
    return values["contracts"], values["monthly"], values["left_out"]


async def test_a_preview_has_totals_and_reasons_and_changes_nothing(store, do):
    before = await exported(store, "json")
    answer = await do("/valuation run")
    assert counts(answer["values"]) == (3, "44.98", 2)
    assert answer["table"][1:] == [["U2", "2", "€ 43.51", "0"], ["U1", "1", "€ 1.47", "2"]]
    reasons = {entry[2]: entry[1] for entry in answer["entries"][1:]}
    assert ("unsure" in reasons["UNSURE"], "has ended" in reasons["ENDED"]) == (True, True)
    assert await exported(store, "json") == before


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("magenta", (2, "4.98", 2)),
        ("2026 sorglos", (1, "40.00", 0)),
        ("owner=U1", (1, "1.47", 2)),
        ("rate=2", (3, "22.84", 2)),
        ("rate=3,8", (3, "42.98", 2)),
        ("except=a, B 2", (1, "40.00", 4)),
        ("ohne=A S", (1, "3.51", 4)),
        ("2027", (1, "35.00", 5)),
    ],
)
async def test_a_run_can_be_narrowed(do, typed, expected):
    assert counts((await do(f"/valuation run {typed}"))["values"]) == expected


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("rate=5", "at most 4.00 %"),
        ("except=A,C", "no contract “C”"),
        ("2026 1.5.2027", "not in 2026"),
    ],
)
async def test_a_slip_is_refused(ask, typed, cause):
    assert cause in (await ask(f"/valuation run {typed} confirm=yes"))["error"]


async def test_a_run_stores_what_apply_would_once_and_is_undone_as_one(store, do):
    before = await exported(store, "json")
    await do("/valuation run on=1.5.2026 rate=2 confirm=yes")
    after = await exported(store, "json")
    assert counts((await do("/valuation run confirm=yes"))["values"]) == (0, "0.00", 2)
    assert await exported(store, "json") == after
    await do("/fristbot undo confirm=yes")
    assert await exported(store, "json") == before
    for one in ("A on=1.5.2026", '"B 2" on=1.5.2026', "S"):
        await do(f"/contract apply {one} rate=2")
    assert await exported(store, "json") == after


@pytest.mark.parametrize("line", ["/valuation run confirm=yes", "/valuation files"])
async def test_a_run_gives_a_sheet_and_a_letter_for_each_contract(reply, do, line):
    if "files" in line:
        await do("/valuation run confirm=yes")
    sheet, letters = (await reply(line)).files
    rows = rows_of(sheet.content)
    assert rows[1][:5] == ["A", "=Anna", 42.0, 43.47, date(2026, 4, 1)]
    assert rows[1][6:12] == ["VPI2010", "2024", 148.3, "2025", 153.5, 3.51]
    assert [row[0] for row in rows[1:]] == ["A", "B 2", "S"]
    assert len(Document(BytesIO(letters.content)).sections) == 3
    assert "ab 01.04.2026: € 103,51" in text_in(letters.content)
    assert "made a letter" in str(await do("/contract history S"))


async def test_many_letters_are_split(reply, monkeypatch):
    monkeypatch.setattr("bot.files.exporting.word.MOST_LETTERS", 2)
    _sheet, *parts = (await reply("/valuation run confirm=yes")).files
    assert [text_in(part.content).count("Sehr geehrte") for part in parts] == [2, 1]


@pytest.mark.parametrize("by_button", [True, False])
async def test_only_what_was_previewed_is_applied(reply, do, by_button):
    button = (await reply("/valuation run")).buttons[0].command
    await do("/contract edit A fee=43 fee-year=2025", me="U2")
    again = await reply(button if by_button else "/valuation run confirm=yes")
    assert again.refused
    assert (await do("/price S"))["values"]["fee"] == "1000.00"
    assert (
        await reply(again.buttons[0].command if by_button else "/valuation run confirm=yes")
    ).stored


@pytest.mark.parametrize("repeated", ["", "rate=2", "except=A"])
async def test_a_confirm_does_not_drop_a_part_of_the_preview(do, ask, repeated):
    await do("/valuation run rate=2 except=A")
    answer = await ask(f"/valuation run {repeated} confirm=yes")
    assert "not what you last previewed" in answer["error"]


async def test_a_change_in_the_middle_leaves_all_as_it_was(store, ask, do, monkeypatch):
    revision = records.revision

    def overtaken(store, record, after):
        return revision(store, record._replace(version=9) if after.ref == "S" else record, after)

    monkeypatch.setattr("reminders.register.batch.CHUNK", 1)
    monkeypatch.setattr(records, "revision", overtaken)
    assert "S was changed meanwhile" in (await ask("/valuation run confirm=yes"))["error"]
    assert (await do("/contract history A"))["values"]["count"] == 1


async def test_a_faulty_template_or_no_right_to_change_applies_nothing(reply, do, tmp_path):
    faulty = template(tmp_path / "own.docx", "Briefkopf")
    no = (await reply("/valuation run")).answer.headline
    for more in ({"letter_template": faulty}, {"change_denial": no}):
        assert (await reply("/valuation run confirm=yes", **more)).refused
    assert (await do("/valuation run"))["values"]["contracts"] == 3


async def test_in_december_an_increase_needs_the_day_that_was_announced(do, travel):
    travel("2026-12-21 10:00")
    assert "last day to tell the customer" in str(await do("/valuation run"))
    assert (await do("/valuation run on=1.12.2026"))["values"]["contracts"] == 3


@pytest.mark.parametrize(
    ("typed", "refs"),
    [
        ("state=notice", ["A", "ENDED"]),
        ("beendet", ["S"]),
        ("state=no-owner", ["NEW"]),
        ("unsicher", ["UNSURE"]),
        ("provider=magenta owner=U2", ["B 2"]),
        ('anbieter="Education Group"', ["FROZEN", "S"]),
    ],
)
async def test_the_list_is_filtered_by_state_and_provider(do, typed, refs):
    await do("/contract notice A heute")
    await do("/contract edit NEW owner=-")
    entries = (await do(f"/contract list {typed}"))["entries"]
    assert [entry[0].partition(" ·")[0] for entry in entries] == refs


async def test_the_billing_list_has_what_was_applied_singly_for_the_same_day(reply, do):
    await do("/contract apply A on=2026-05-01")
    await do('/contract apply "B 2" on=2026-06-01')
    await do("/contract add C cable fee=50 fee-year=2025 start=2020-01-01")
    run = await reply("/valuation run on=2026-05-01 confirm=yes")
    sheet, letters = run.files
    assert [row[0] for row in rows_of(sheet.content)[1:]] == ["C", "S", "A"]
    assert (run.answer.values["contracts"], text_in(letters.content).count("Sehr geehrte")) == (
        2,
        2,
    )
