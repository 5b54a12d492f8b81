"""In German, whatever is shown to type is German, and can be typed."""

import re

import pytest

from bot.commands.respelling import Speller
from bot.operations.base.request import Request
from bot.operations.catalogue import catalogue_of
from bot.values import spelling
from calculators.arguments import by_spelling
from calculators.base.spelling import fold
from reminders.storage.database import Actor
from tests.project.test_translations import translated_in
from tests.support.parsing import call_of
from tests.support.user import text_of


@pytest.fixture
def speller(store):
    return Speller(catalogue_of(store.rulebook), Request(store, Actor("U1"), "de", "U1"))


def every_topic(speller):
    return [topic for topics in speller.catalogue.operations.values() for topic in topics]


async def test_every_german_name_leads_back_to_its_argument_or_choice(speller):
    for topic in every_topic(speller):
        for argument in topic.arguments:
            assert (
                by_spelling(topic.arguments)[fold(spelling.german_argument(argument))] is argument
            )
            for choice in argument.choices:
                assert (
                    speller.request.reader.read(argument, spelling.german_choice(choice)) is choice
                )


async def test_every_german_example_means_what_the_english_one_does(speller, portfolio):
    async def meaning(text):
        call = await call_of(text, speller.request)
        arguments = {a.field: a for a in speller.catalogue.of(call).arguments}
        read = speller.request.reader.read
        return call[:3], {field: read(arguments[field], word) for field, word in call.words.items()}

    for topic in every_topic(speller):
        german = speller.typed(topic.usage, "de")
        assert await meaning(german) == await meaning(topic.usage), german
        assert not re.search(r"\d{4}-\d\d-|U\d{5}|=yes|=no\b|=me\b", german), german


@pytest.mark.parametrize("package", ["calculators", "bot"])
async def test_a_translation_spells_its_commands_in_german(speller, package):
    spans = re.findall(r"`(/[^`]+)`", " ".join(translated_in(package).values()))
    assert [span for span in spans if speller.typed(span, "de") != span] == []


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("/term xyz", "tod, lastschrift, ende, störung"),
        ("/surcharge exit start=1.1.2026 leave=1.1.2027", "`monatsentgelt`, `tarif`"),
        ("/price gresten ne=6 anfarten=1", "Meinst du `anfahrten`?"),
        ("/term ftth", "`beginn` fehlt. Beispiel: `/term glasfaser beginn=15.3.2025`"),
        ("/deadlines frist=wideruf", "Meinst du `widerruf`?"),
    ],
)
async def test_a_refusal_speaks_german(ask, typed, shown):
    assert shown in (await ask(typed, language="de"))["error"]


async def test_a_word_that_is_not_close_gets_no_suggestion(ask):
    assert "Meinst du" not in (await ask("/contract list art=alle", language="de"))["error"]


async def test_a_form_names_its_fields_by_their_labels(user, slack):
    slack.users["U1"] = {"locale": "de-DE"}
    form = await user.open_form("/surcharge ausstieg")
    answer = await user.submit(form, start="2026-01-01", leave="2027-01-01")
    assert "Monatsentgelt, Tarif" in text_of(answer)
    assert "Neuer Betreuer" in text_of(await user.open_form("/contract übergabe"))


@pytest.mark.parametrize(
    "typed",
    [
        "/valuation magenta 45 1.3.2018 entgeltjahr=2025",
        "/price wechsel 150 bis=250+tvm in der Mindestlaufzeit=ja",
        '/deadlines frist="Vorsichtige Kündigungsfrist"',
        '/deadlines frist="Ende der Mindestlaufzeit"',
        '/deadlines frist="Hinweis auf das Bindungsende"',
        "/contract übergabe von=U1 bis=U2",
    ],
)
async def test_a_label_that_was_replaced_can_still_be_typed(ask, portfolio, typed):
    answer = await ask(typed.replace("U1", "U0000000001"))
    assert answer["ok"], answer
