"""Whatever is typed, the reply is an answer or a refusal, and fits Slack's limits."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bot.commands.dispatch import dispatch
from bot.operations.base.request import Request
from bot.operations.catalogue import catalogue_of
from bot.slack.views.blocks import Style
from bot.slack.views.messages import message_of, split_to_fit
from calculators.arguments import Kind
from reminders.storage.database import Actor
from tests.support.helpers import DATA, import_files
from tests.support.limits import message_faults

DAYS = st.dates().map(str) | st.sampled_from(
    ["1990-01-01", "2100-12-31", "2024-02-29", "2026-12-21", "2021-10-31", "2010-01-01"]
)
NUMBERS = st.sampled_from(
    ["0", "1", "2", "6", "24", "36", "60", "600", "100000", "1990", "2025", "2027", "2100"]
)
AMOUNTS = NUMBERS | st.sampled_from(["0,01", "29,90", "100000000"])
VALUES = {
    Kind.DATE: DAYS,
    Kind.COUNT: NUMBERS,
    Kind.AMOUNT: AMOUNTS,
    Kind.PERCENT: st.sampled_from(["0", "2,5", "30", "100", "-20"]),
    Kind.PERIOD: st.sampled_from(["1990", "2015", "2016-01", "2026-10", "2060-01", "2100"]),
    Kind.RATES: st.sampled_from(["2025: 0", "2024: 100; 2027: 1", "1990: 5"]),
    Kind.FLAG: st.sampled_from(["ja", "nein"]),
    Kind.TARIFF: st.sampled_from(["250", "150", "250+tvm"]),
    Kind.FAMILY: st.sampled_from(["gresten", "sorglos", "ftth", "cable"]),
    Kind.PROVIDER: st.sampled_from(["magenta", "sorglos"]),
    Kind.SERIES: st.sampled_from(["VPI2010", "VPI2025", "VPI1996"]),
    Kind.TEXT: st.sampled_from(["VPI2020 5%", "VPI2025", "magenta", "Top 1", "30 0"])
    | st.text(max_size=8),
}
REFS = st.sampled_from(["", "", "G-101", "S-201", "F-301", "C-401"])
NOISE = (
    st.text(max_size=12)
    | st.sampled_from([*"=:\"„“',;<>@#-€% ", "help", "billed-2025", "units", "G-101"])
    | DAYS
    | AMOUNTS
)


@pytest.fixture
def replies(blocking_store, caplog):
    run, store = blocking_store
    run(import_files(store, (DATA / "contracts.csv").read_bytes()))

    def check(text):
        reply = run(dispatch(text, Request(store, Actor("U1"), "de", "U1")))
        errors = [record.exc_info[1] for record in caplog.records if record.exc_info]
        caplog.clear()
        if errors:
            raise errors[0]
        return [
            f for part in split_to_fit(message_of(reply, Style("de"))) for f in message_faults(part)
        ]

    return check


def topics(rulebook):
    return st.sampled_from(
        [
            t
            for each in catalogue_of(rulebook).operations.values()
            for t in each
            if t.name != "erase"
        ]
    )


@given(st.data())
def test_noise_gets_an_answer_or_a_refusal(replies, rulebook, data):
    topic = data.draw(topics(rulebook))
    words = data.draw(
        st.lists(
            NOISE | st.sampled_from([topic.name, *(a.name for a in topic.arguments)]), max_size=8
        )
    )
    head = data.draw(st.sampled_from([f"/{topic.command} {topic.name} ", f"/{topic.command} ", ""]))
    assert replies(head + data.draw(st.sampled_from([" ", ""])).join(words)) == []


@given(st.data())
def test_extreme_but_readable_values_get_an_answer_or_a_refusal(replies, rulebook, data):
    topic = data.draw(topics(rulebook))
    words = [data.draw(REFS) if topic.takes_contract else ""]
    for argument in topic.arguments:
        if argument.required or data.draw(st.booleans()):
            values = VALUES.get(
                argument.kind, st.sampled_from([*map(str, argument.choices)] or ["U1"])
            )
            words.append(f'{argument.name}="{data.draw(values)}"')
    assert replies(" ".join([f"/{topic.command}", topic.name, *words])) == []
