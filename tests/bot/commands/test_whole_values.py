"""A value is read whole or asked back, and whatever is offered can be run."""

import shlex
import tomllib

import pytest

from bot.language.finders.feasts import feast_day
from bot.language.text.lexicon import lexicon
from reminders.storage import schema
from tests.support.helpers import DATA, dump

FRAMES = tomllib.loads((DATA / "values.toml").read_text(encoding="utf-8"))["frame"]
SENTENCES = tomllib.loads((DATA / "sentences.toml").read_text(encoding="utf-8"))
each_frame = pytest.mark.parametrize("frame", FRAMES, ids=lambda frame: frame["sentence"])


def value_in(answer, argument):
    command = answer.get("command") or answer.get("proposal") or ""
    return dict(word.partition("=")[::2] for word in shlex.split(command)).get(argument)


@each_frame
async def test_a_value_is_read_whole(ask, portfolio, frame):
    read = {
        words: value_in(await ask(frame["sentence"].format(words)), frame["argument"])
        for words in frame["read"]
    }
    assert read == frame["read"]


@each_frame
async def test_what_cannot_be_read_is_asked_back_without_a_wrong_choice(ask, portfolio, frame):
    for words in frame["asked"]:
        answer = await ask(frame["sentence"].format(words))
        assert not answer["ok"], words
        for choice in answer["choices"]:
            assert f" {frame['argument']}=" not in choice, words
            # It must not run without the value, unless it is the card or the table of all values.
            if not choice.startswith(("/contract show", "/surcharge scale")):
                assert "is missing" in (await ask(choice))["error"], words


def test_the_library_knows_every_feast_of_the_word_files():
    keys = [tag.removeprefix("time.feast.") for tag in lexicon().tags if "time.feast." in tag]
    assert keys
    assert [key for key in keys if feast_day(key, 2027) is None] == []


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("/price sorglos fee=3k months=36", "“3k”"),
        ('/price sorglos fee="CHF 45" months=36', "“CHF 45”"),
        ("/price sorglos fee=,50 months=36", "“,50”"),
        ("/price sorglos fee=89 Euro 20 months=36", "“89 Euro 20”"),
        ("/term ftth start=1.3.2026 months=90min", "“90min”"),
        ("/deadlines list days=3m", "“3m”"),
        ('/term ftth start="Vortag 1.3.2026"', "“Vortag 1.3.2026”"),
    ],
)
async def test_a_typed_value_is_not_read_in_part(ask, typed, cause):
    assert cause in (await ask(typed))["error"]


async def test_a_term_may_follow_an_amount(do):
    assert "Term in months: 36" in (await do("/price sorglos 900 Euro 36"))["understood"]


@pytest.mark.parametrize("command", SENTENCES["proposed"].values())
async def test_a_proposal_is_accepted(do, portfolio, command):
    assert "proposal" not in await do(command)


async def test_a_proposal_that_would_be_asked_about_offers_the_way_on(ask, do, portfolio):
    await do("/contract notice F-301 given=2026-12-01")
    (choice,) = (await ask("Größing hat heute gekündigt"))["choices"]
    assert (await do(choice))["values"]["notice_given"] == "2026-12-21"


async def test_a_choice_that_would_be_refused_is_not_offered(ask, do, portfolio):
    await do("/contract renew F-301 start=2026-12-15")
    choices = (await ask("Größing hat Freitag vor einer Woche gekündigt"))["choices"]
    assert choices == ["/contract notice F-301 given=2026-12-18"]


class TestOnBothDatabases:
    @pytest.fixture
    def database_url(self, each_database_url):
        return each_database_url

    async def test_trying_a_change_leaves_no_trace(self, do, store, portfolio):
        before = await dump(store.database, *schema.metadata.sorted_tables)
        for said in SENTENCES["proposed"]:
            assert (await do(said))["proposal"]
        assert await dump(store.database, *schema.metadata.sorted_tables) == before


@pytest.mark.parametrize(
    "said",
    [
        "Größing zieht die Kündigung heute zurück",
        "Größing nimmt heute die Kündigung zurück",
        "Kündigungsrücknahme Größing heute",
        "Größing: Kündigung von gestern ist hinfällig",
        "Größing cancelled their notice today",
        "Größing took back the notice yesterday",
    ],
)
async def test_a_withdrawn_notice_is_never_offered_as_a_new_one(ask, portfolio, said):
    answer = await ask(said)
    offered = [answer.get("proposal", ""), *answer.get("choices", ())]
    assert "command" not in answer
    assert [each for each in offered if "notice" in each and "withdraw=yes" not in each] == []


@pytest.mark.parametrize(
    "said", ["Gerda vertritt mich bis 8.1.", "Gerda übernimmt Größing von mir"]
)
async def test_the_asker_is_not_offered_in_place_of_a_name(ask, portfolio, said):
    assert "=U1" not in str((await ask(said))["choices"])


@pytest.mark.parametrize(
    ("said", "words"),
    [
        ("Größing hat die Kündigung zurückgezogen", "withdraw=yes"),
        ("Größing withdrew the notice yesterday", "day=2026-12-20 withdraw=yes"),
        ("Größing nimmt die Kündigung vom 3.12. zurück", "given=2026-12-03 withdraw=yes"),
    ],
)
async def test_a_withdrawal_is_proposed(do, portfolio, said, words):
    await do("/contract notice F-301 given=2026-12-03")
    proposal = (await do(said))["proposal"]
    assert proposal == f"/contract notice F-301 {words}"
    await do(proposal)


@pytest.mark.parametrize(
    "days", ["am 9./10.11.", "am 9. bzw. 10. November", "am 9.11. oder 10.11."]
)
async def test_of_two_days_for_one_role_both_are_offered(ask, portfolio, days):
    assert (await ask(f"Baden hat {days} gekündigt"))["choices"] == [
        "/contract notice C-401 given=2026-11-09",
        "/contract notice C-401 given=2026-11-10",
    ]


@pytest.mark.parametrize(
    ("said", "choices"),
    [
        ("Late interest on 250 dirham due 1 Oct 2026 paid today", []),
        ("Restentgelt Größing am 28.2. mit 15 Euro Gutschrift", []),
        ("Gerda vertritt mich diese Woche", ["/fristbot stand-in from=2026-12-21 to=2026-12-27"]),
        (
            "Restentgelt Größing bei Kündigung am 20.1.",
            ["/surcharge exit F-301 leave=2027-01-20", "/surcharge exit F-301 notice=2027-01-20"],
        ),
    ],
)
async def test_no_choice_puts_a_value_where_it_cannot_be_meant(ask, portfolio, said, choices):
    assert (await ask(said))["choices"] == choices
