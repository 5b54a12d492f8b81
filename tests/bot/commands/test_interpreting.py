"""A text is read to one outcome before anything is stored, and with one search for names."""

import pytest

from bot.commands.dispatch import dispatch
from bot.commands.interpreting import interpret
from bot.commands.outcomes import AskBack, Refuse, RunCall
from bot.commands.splitting import split_text
from bot.language.search import ContractSearch
from bot.operations.base.request import Request
from reminders.storage import schema
from reminders.storage.database import Actor
from tests.support.helpers import dump

pytestmark = pytest.mark.usefixtures("portfolio")


@pytest.fixture
async def similar_names(do):
    for ref, customer in {"F-1": "Gasthof Berg", "F-2": "Bergmann Anna"}.items():
        await do(f'/contract add {ref} ftth customer="{customer}" tariff=50 start=1.2.2026')


@pytest.mark.parametrize(
    ("text", "kind", "operation", "ref"),
    [
        ("/contract notice F-301 am 18.12.2026", RunCall, "notice", "F-301"),
        ("Bis wann ist Größing gebunden?", RunCall, "ftth", "F-301"),
        ("Größing hat heute gekündigt", AskBack, "notice", "F-301"),
        ("/contract notice F-301 am 31.2.2027", AskBack, "notice", "F-301"),
        ("/contract edit F-301 colour=red", Refuse, "edit", "F-301"),
    ],
)
async def test_reading_finds_the_target_and_stores_nothing(store, text, kind, operation, ref):
    before = await dump(store.database, *schema.metadata.sorted_tables)
    outcome = await interpret(split_text(text), Request(store, Actor("U1"), "en"))
    target = outcome.target
    assert (type(outcome), target.operation.name, target.contract.ref) == (kind, operation, ref)
    assert await dump(store.database, *schema.metadata.sorted_tables) == before


@pytest.mark.parametrize(
    "text",
    [
        "/term F301",
        "/term Größing",
        "/term Anschluss Größing 15.1.2027",
        "/contract Größing history",
        "Bis wann ist Größing gebunden?",
    ],
)
async def test_whole_words_find_a_contract_without_reading_every_name(do, monkeypatch, text):
    monkeypatch.delattr(ContractSearch, "by_parts")
    assert "F-301" in str(await do(text))


@pytest.mark.parametrize(("name", "ref"), [("Berg", "F-1"), ("Bergm", "F-2"), ("Berg Anna", "F-2")])
async def test_a_question_prefers_a_whole_word_to_a_part(do, similar_names, name, ref):
    assert (await do(f"/contract {name}"))["values"]["ref"] == ref


@pytest.mark.parametrize("words", ["notice Berg heute", "Berg notice heute", "take ref=Berg"])
async def test_a_change_is_not_made_if_its_name_is_also_part_of_another(
    ask, store, similar_names, words
):
    before = await dump(store.database, schema.contracts)
    answer = await ask(f"/contract {words}")
    assert "proposal" in answer or "Which contract" in answer["error"]
    assert await dump(store.database, schema.contracts) == before


async def test_a_change_with_values_but_no_contract_asks_for_the_contract(ask):
    assert "`ref` is missing" in (await ask("/contract notice given: heute"))["error"]


async def test_a_command_that_is_delivered_again_is_not_taken_for_a_sentence(store):
    request = Request(store, Actor("U1", ("delivery",)), "en")
    text = "/contract add F-9 ftth tariff 50 start 1.2.2026"
    assert (await dispatch(text, request)).stored
    assert "done already" in (await dispatch(text, request)).answer.headline.render("en")
