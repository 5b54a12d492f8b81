"""Questions are answered, statements proposed, and in doubt the bot asks."""

import re
import tomllib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bot.commands.dispatch import dispatch
from bot.language.search import ContractSearch
from bot.language.text.lexicon import GAP, lexicon, read_file
from bot.language.understand import understand
from bot.operations.base.operation import COMMANDS
from bot.operations.base.request import Request
from bot.operations.catalogue import catalogue_of
from bot.replies.reply import Reply
from bot.slack.views.blocks import Style
from bot.slack.views.messages import message_of, split_to_fit
from calculators.answer import Answer
from calculators.base.formats import LANGUAGES
from reminders.storage import schema
from reminders.storage.database import Actor
from tests.support.helpers import DATA, ROOT, dump, import_files
from tests.support.limits import message_faults
from tests.support.parsing import call_of

CASES = tomllib.loads((DATA / "sentences.toml").read_text(encoding="utf-8"))
PLANNED = (schema.agenda, schema.outbox, schema.contracts, schema.state)
"""A list of deadlines has the planner catch up. The history shows any change of a fact."""
TABLES = [table for table in schema.metadata.sorted_tables if table not in PLANNED]


@pytest.fixture
async def unchanged(store, portfolio):
    before = await dump(store.database, *TABLES)
    yield
    assert await dump(store.database, *TABLES) == before


@pytest.mark.parametrize(("said", "command"), CASES["answered"].items())
async def test_a_question_is_answered_as_its_command_is(do, unchanged, said, command):
    answer = await do(said)
    assert answer["command"] == command
    assert answer["values"] == (await do(command))["values"]


@pytest.mark.parametrize(("said", "command"), CASES["proposed"].items())
async def test_a_statement_is_only_proposed(do, unchanged, said, command):
    assert (await do(said))["proposal"] == command


@pytest.mark.parametrize(("said", "cause"), CASES["asked"].items())
async def test_in_doubt_the_bot_asks(ask, unchanged, said, cause):
    answer = await ask(said)
    assert cause in answer["error"]
    assert len(answer["choices"]) <= 3


@pytest.mark.parametrize(("words", "count"), [("liste Magenta", 2), ("liste gekündigt", 0)])
async def test_a_filter_is_no_search_for_a_name(do, portfolio, words, count):
    answer = await do(f"/contract {words}")
    assert (answer["values"]["count"], "Search" in str(answer["understood"])) == (count, False)


async def test_a_day_without_a_role_is_offered_in_its_likeliest(ask, portfolio):
    choices = (await ask("/term Schulzentrum 30.6.2027"))["choices"]
    assert choices[0] == "/term sorglos S-201 notice=2027-06-30"


async def test_two_customers_of_one_name_are_both_offered(ask, do, portfolio):
    await do('/contract add F-9 ftth customer="Bäckerei Größing" tariff=50 start=1.2.2026')
    choices = (await ask("Bis wann ist Größing gebunden?"))["choices"]
    assert choices[:2] == ["/term ftth F-301", "/term ftth F-9"]
    assert (await do("Bis wann ist die Bäckerei Größing gebunden?"))["command"] == "/term ftth F-9"


@pytest.mark.parametrize(
    ("customer", "said", "command"),
    [
        ("Maria August", "Wann kann Frau August kündigen?", "/term ftth F-9"),
        ("Sport 2000", "Was zahlt Sport 2000?", "/price ftth F-9"),
        ("Eva Morgen", "Bindung bei Eva Morgen?", "/term ftth F-9"),
        (
            "Gasthof Preis",
            "Preis von Glasfaser 50?",
            '/price ftth tariff="gigakraft 50"',
        ),
    ],
)
async def test_a_name_may_be_an_ordinary_word(do, customer, said, command):
    await do(f'/contract add F-9 ftth customer="{customer}" tariff=250 start=1.2.2026')
    assert (await do(said))["command"] == command


async def test_a_name_with_a_typo_is_pointed_out(do, portfolio):
    notes = (await do("Grösling hat heute gekündigt"))["notes"]
    assert notes[0] == "I take “Grösling” to mean Anschluss Größing 4."


async def test_a_question_about_another_tariff_leads_with_its_price(do, portfolio):
    answer = await do("Was würde Größing mit gigakraft 1000 zahlen?")
    assert answer["headline"].startswith("At the list price: € 80.00")
    assert answer["steps"][0]["text"].startswith("Monthly fee on")


@pytest.mark.parametrize(
    "command",
    ["contract notice F-301 am 18.12.2026", "/contract renew F-301 per 4.3.2027 für 2 Jahre"],
)
async def test_a_complete_command_runs_at_once(do, portfolio, command):
    assert "proposal" not in await do(command)
    assert "F-301" in (await do("/contract undo F-301"))["headline"]


async def test_a_name_with_a_word_of_sentences_still_makes_a_command(do):
    await do('/contract add F-9 ftth customer="Café Wie Daheim" tariff=50 start=1.2.2026')
    for command in ("Daheim notiz hat angerufen", "kündigung Café Wie Daheim heute"):
        assert "proposal" not in await do(f"/contract {command}")


def test_the_word_files_name_only_topics_and_arguments_that_exist(rulebook):
    topics, shared = catalogue_of(rulebook).operations, read_file("roles")["topic"]
    arguments = {a.name for each in topics.values() for t in each for a in t.arguments}
    for kind, *path, _last in (tag.split(".") for tag in lexicon().tags):
        if kind == "topic":
            command, name, *path = path
            likes = (like for each in shared[command].values() for like in each.get("like", ()))
            assert name in {
                "site",
                "subscription",
                *likes,
                *(topic.name for topic in topics[command]),
            }, name
        if kind in ("topic", "argument") and path:
            assert path[0] in arguments, path


def phrases_in(table):
    for value in table.values():
        yield from value.split(",") if isinstance(value, str) else phrases_in(value)


WORDS = [
    phrase.replace("*", "").replace(GAP, "")
    for language in LANGUAGES
    for phrase in phrases_in(read_file(language))
]
SAID = [said for cases in CASES.values() for said in cases]
PIECES = (
    st.sampled_from(WORDS)
    | st.sampled_from([word for said in SAID for word in said.split()])
    | st.sampled_from(["0", "29.2.", "31.13.", "9999", "1e9", "99999999999999", "0/2027", "²", "Ⅷ"])
    | st.sampled_from([*'?,.:!-%€"<>', "<@U7>", "1.1.1990", "31.12.2100", "1200 Monate"])
    | st.text(max_size=6)
)


@st.composite
def sentences(draw):
    """One that people write, with words put in and taken out; or only noise."""
    words = [w for w in draw(st.sampled_from(["", *SAID])).split() if not w.startswith("/")]
    for piece in draw(st.lists(PIECES, max_size=8)):
        at = draw(st.integers(0, len(words)))
        words[at : at + draw(st.integers(0, 1))] = [piece]
    return " ".join(words)


@pytest.fixture
def stocked(blocking_store):
    run, store = blocking_store
    run(import_files(store, (DATA / "contracts.csv").read_bytes()))
    return run, Request(store, Actor("U1"), "de", "U1")


@given(sentences())
def test_no_sentence_fails_or_stores_anything(stocked, caplog, text):
    run, request = stocked
    before = run(dump(request.store.database, *TABLES))
    reply = run(dispatch(f"Also {text}", request))
    assert [record.exc_info[1] for record in caplog.records if record.exc_info] == []
    assert not any(map(message_faults, split_to_fit(message_of(reply, Style("de")))))
    assert run(dump(request.store.database, *TABLES)) == before
    if call := reply.command:
        assert run(call_of(call.typed(), request)) == call


@given(sentences(), st.sampled_from(list(COMMANDS)))
def test_to_settle_a_doubt_the_bot_only_calculates(stocked, monkeypatch, text, command):
    async def calculate(_operation, call, _request, _contract):
        assert catalogue_of(request.store.rulebook).of(call).calculation
        return Reply(Answer(COMMANDS[command]))

    run, request = stocked
    monkeypatch.setattr("bot.language.understand.perform", calculate)
    understanding = run(understand(text, command, ContractSearch(request), request))
    assert len(understanding.offers) <= 3 if understanding.doubt else len(understanding.offers) == 1


@pytest.mark.parametrize(("page", "count"), [("README.md", 1), ("docs/anleitung.md", 3)])
async def test_the_manuals_questions_are_answered(do, portfolio, page, count):
    text = (ROOT / page).read_text(encoding="utf-8")
    questions = re.findall(r"^> \**(.*\?)", text, re.MULTILINE)
    assert len(questions) == count
    for question in questions:
        answer = await do(question, language="de")
        assert answer["command"]
        assert count > 1 or answer["headline"] in text
