"""The functions for other programs give what the bot gives, and guess nothing."""

import doctest
import json
import re
import subprocess
import sys
from dataclasses import asdict
from datetime import date, datetime
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bot.operations.base.request import Request
from bot.replies.as_json import reminder_as_json, value_as_json
from calculators import Refused, calculate, deadlines
from calculators.base.periods import DAY, Period
from reminders.planning import agenda
from reminders.planning.reminder import Window
from reminders.storage.database import Actor
from tests.support.helpers import ROOT, TODAY, exported
from tests.support.parsing import call_of

LINE = {"ref": "F-1", "family": "ftth", "start": "2025-03-04", "fee": 42}
SITE = {
    "ref": "G-1",
    "family": "gresten",
    "units": 6,
    "connected": "2026-01-30",
    "isp_services": [],
}
PLAIN = (Decimal, date, int, bool, str, type(None))


def as_json(result):
    assert {type(value) for value in result.values.values()} <= set(PLAIN)
    values = {name: value_as_json(value) for name, value in result.values.items()}
    return json.loads(json.dumps(asdict(result) | {"values": values}))


@pytest.fixture
async def exported_rows(store, portfolio, do):
    await do("/contract edit C-401 billed-2026=1,5")
    export = json.loads(await exported(store, "json"))
    return [
        row | {"isp_services": [s for s in export["isp_services"] if s["ref"] == row["ref"]]}
        for row in export["contracts"]
    ]


def test_the_examples_in_the_manual():
    page = ROOT / "docs" / "library.md"
    outcome = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert (outcome.failed, outcome.attempted > 0) == (0, True)


@pytest.mark.integration
def test_it_works_without_the_bot():
    program = (
        "import datetime, sys, calculators\n"
        f"calculators.deadlines({LINE}, today=datetime.date(2026, 12, 21), language='de')\n"
        "print(*{'bot', 'reminders', 'sqlalchemy', 'slack_sdk'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True).split() == []


@pytest.mark.parametrize("language", ["de", "en"])
async def test_every_calculation_answers_as_the_bot_does(store, do, language):
    request = Request(store, Actor("U1"), language)
    for calculation in store.rulebook.calculations:
        command, topic = calculation.command, calculation.topic
        text = f"/{command} {topic} {calculation.example}"
        call = await call_of(text, request)
        read = {
            argument.name: request.reader.read(argument, call.words[argument.field])
            for argument in calculation.arguments
            if argument.field in call.words
        }
        arguments = {name: str(x) if isinstance(x, Period) else x for name, x in read.items()}
        ours = as_json(calculate(command, topic, arguments, today=TODAY, language=language))
        theirs = await do(text, language=language)
        for answer in (ours, theirs):  # A program names its arguments in English.
            answer["notes"] = [re.sub("`.*?`", "", note) for note in answer["notes"]]
        assert ours.items() <= theirs.items(), text


async def test_a_row_of_an_export_answers_as_the_stored_contract_does(store, exported_rows, ask):
    for row in exported_rows:
        for calculation in store.rulebook.calculations:
            command, topic = calculation.command, calculation.topic
            theirs = await ask(f"/{command} {topic} ref={row['ref']}")
            if theirs["ok"]:
                ours = as_json(calculate(command, topic, contract=row, today=TODAY))
                assert ours.items() <= theirs.items()
            else:
                with pytest.raises(Refused):
                    calculate(command, topic, contract=row, today=TODAY)


async def test_a_row_of_an_export_has_the_deadlines_of_the_stored_contract(store, exported_rows):
    stored, _faulty = await agenda.derive_deadlines(store, Window(TODAY, TODAY + 1500 * DAY))
    theirs = [reminder_as_json(reminder, "en") for reminder in stored]
    names = ("kind", "due", "stake", "text", "todo", "clause")
    for row in exported_rows:
        ours = deadlines(row, today=TODAY, days=1500)
        assert ours
        assert [[value_as_json(getattr(each, name)) for name in names] for each in ours] == [
            [each[name] for name in names] for each in theirs if each["ref"] == row["ref"]
        ]


async def test_a_site_whose_services_were_left_behind_is_refused(store, portfolio):
    rows = json.loads(await exported(store, "json"))["contracts"]
    site = next(row for row in rows if row["ref"] == "G-101")
    with pytest.raises(Refused, match="`isp_services` is missing"):
        calculate("surcharge", "gresten", contract=site, today=TODAY)
    with pytest.raises(Refused, match="`isp_services` is missing"):
        deadlines(site, today=TODAY)


def test_today_and_the_last_day_are_included():
    def kinds(today, days):
        return [deadline.kind for deadline in deadlines(SITE, today=today, days=days)]

    due = date(2027, 1, 30)
    assert [kinds(due, 0), kinds(due - DAY, 1), kinds(due - DAY, 0)] == [["isp-signup"]] * 2 + [[]]


@pytest.mark.parametrize("fee", [Decimal("29.9"), Decimal("29.9000"), "29.90", "29.9", 29.9])
def test_spellings_of_an_amount(fee):
    result = calculate("price", "sorglos", {"fee": fee, "months": 36}, today=TODAY)
    assert str(result.values["total"]) == "1076.40"


def test_an_argument_outranks_the_contract_unless_it_is_none():
    def monthly(fee):
        result = calculate("valuation", "ftth", {"fee": fee}, contract=LINE, today=TODAY)
        return result.values["fee"]

    assert monthly(None) == monthly(42) != monthly(50)


def test_own_terms():
    folder, line = ROOT / "docs/examples/own-terms", LINE | {"family": "Beispielnetz"}
    result = calculate("term", "beispielnetz", contract=line, today=TODAY, own_terms=str(folder))
    assert result.values["term_end"] == date(2026, 3, 3)
    with pytest.raises(Refused, match="no contract type"):
        deadlines(line, today=TODAY)


@pytest.mark.parametrize(
    ("facts", "argument", "says"),
    [
        ({"fee": "1.050"}, "fee", "euros and cents"),
        ({"fee": 0.1 + 0.2}, "fee", "euros and cents"),
        ({"fee": Decimal("NaN")}, "fee", "euros and cents"),
        ({"fee": -1}, "fee", "at least 0"),
        ({"months": True}, "months", "a whole number"),
        ({"months": "1.000"}, "months", "a whole number"),
        ({"start": 1741046400}, "start", "a date"),
        ({"start": "04.03.2025"}, "start", "a date"),
        ({"start": datetime.fromisoformat("2025-03-03T23:00Z")}, "start", "without a time"),
        ({"start": None}, "start", "is missing"),
        ({"consumer": "no"}, "consumer", "True or False"),
        ({"strat": "2025-03-04"}, "strat", "Choose from: ref"),
        ({"fee_year": 2025, "fee-year": 2026}, "fee_year", "twice"),
        ({"billed": {2025: 1}, "billed_2026": 2}, "billed", "twice"),
        ({"billed_2026": "much"}, "billed", "percentages"),
        ({"billing": "weekly"}, "billing", "Choose from: monthly"),
        ({"base_ends": "2027-01-31"}, "base_ends", "does not apply"),
        ({"family": "a1"}, "family", "Choose from: gresten"),
        ({"isp_services": "Top 1"}, "isp_services", "a list"),
        ({"isp_services": [{"ref": "G-2"}]}, "isp_services", "belongs to G-2, not to F-1"),
        ({"isp_services": [{"unit": "Top 1"}]}, "isp_services", "service 1: `start` is missing"),
        ({"tariff": 250}, "tariff", "is 250, but must be text"),
    ],
)
def test_a_faulty_contract_is_refused(facts, argument, says):
    with pytest.raises(Refused, match=says) as refusal:
        deadlines(LINE | facts, today=TODAY)
    assert refusal.value.argument == argument


@pytest.mark.parametrize(
    ("change", "argument", "says"),
    [
        ({"command": "contract"}, "command", "Choose from: price"),
        ({"topic": "fiber"}, "topic", "Choose from: gresten"),
        ({"topic": "gresten"}, "ref", "does not apply to F-1"),
        ({"topic": "gresten", "language": "de"}, "ref", "gilt nicht für F-1"),
        ({"language": "fr"}, "language", "Choose from: de, en"),
        ({"topic": LINE}, "topic", "Choose from"),
        ({"today": "2026-12-21"}, "today", "is '2026-12-21', but must be a `datetime.date`"),
        ({"today": date.max}, "today", "1990 to 2100"),
        ({"arguments": "months=24"}, "arguments", "a mapping"),
        ({"arguments": {1: 24}}, "arguments", "text as keys"),
        ({"contract": "F-1"}, "contract", "a mapping"),
        ({"contract": [LINE]}, "contract", "a mapping"),
        ({"own_terms": "nowhere"}, "own_terms", "a folder that exists"),
        ({"own_terms": [ROOT]}, "own_terms", "a folder that exists"),
        ({"own_terms": ROOT}, "own_terms", "pyproject.toml, field `family`"),
        ({"index_values": "vpi.csv"}, "index_values", "a mapping"),
        ({"index_values": {"VPI2051": {"2026-11": "144.8"}}}, "index_values", "no series"),
        ({"index_values": {"VPI2015": {"2026-13": "144.8"}}}, "index_values", "a month"),
        ({"index_values": {"VPI2015": {"2026-11": "144,8"}}}, "index_values", "an index value"),
    ],
)
def test_a_faulty_question_is_refused(change, argument, says):
    question = {"command": "term", "topic": "ftth", "contract": LINE, "today": TODAY}
    with pytest.raises(Refused, match=says) as refusal:
        calculate(**question | change)
    assert refusal.value.argument == argument


ANYTHING = st.one_of(
    st.sampled_from([0, 6, 24, 36, "2025-03-04", "2026-10", "VPI2015", "ftth", "250", {2025: 1}]),
    *(st.dates(), st.decimals(), st.floats(), st.integers(), st.booleans(), st.text(max_size=5)),
)


@given(st.data())
def test_any_value_gives_a_result_or_a_refusal(rulebook, data):
    calculation = data.draw(st.sampled_from(rulebook.calculations))
    names = st.sampled_from([argument.name for argument in calculation.arguments])
    arguments = data.draw(st.dictionaries(names, ANYTHING, max_size=3))
    contract = data.draw(st.sampled_from([None, LINE, SITE]))
    try:
        said = calculate(
            calculation.command, calculation.topic, arguments, contract=contract, today=TODAY
        ).headline
    except Refused as refusal:
        said = str(refusal)
    assert said
