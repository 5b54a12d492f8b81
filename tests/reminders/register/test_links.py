"""Contracts with one customer number agree, however they are written."""

import asyncio
import random

import pytest

from bot.commands.dispatch import dispatch
from bot.operations.base.request import Request
from bot.replies.reply import Call
from calculators.contracts.customer import customer_facts, customer_of
from reminders import register
from reminders.storage import Actor, Collision
from tests.support.helpers import everything_in, faults_of, import_files

OLD = "Au 1, 3264 Gresten"
NEW = "Ring 2, 1010 Wien"
LINE = "start=1.1.2020 fee=30"


@pytest.fixture
async def huber(do):
    """A house connection and two lines of one customer."""
    await do(f'/contract add A gresten Huber units=6 customer-no="K 7" address="{OLD}"')
    await do(f"/contract add B cable {LINE} customer-no=k7 email=h@example.at")
    await do(f"/contract add C cable {LINE} customer-no=K7")


@pytest.fixture
def values(store):
    async def values(name):
        return [getattr(each, name) for each in await everything_in(store)]

    return values


def press(store, call, **how):
    return dispatch(call, Request(store, Actor("U1"), "en", "U1", **how))


async def test_a_joining_contract_takes_the_customers_values_and_fills_blanks(huber, values):
    assert await values("customer") == ["Huber"] * 3
    assert await values("email") == ["h@example.at"] * 3
    assert await values("site") == [None] * 3


async def test_a_change_and_a_clearing_show_on_all_and_name_them(huber, do, values):
    answer = await do("/contract edit B phone=0664111222 email=")
    assert "also changed: A, C (E-mail: h@example.at → " in answer["headline"]
    assert answer["values"]["also_changed"] == 2
    assert await values("email") == [None] * 3
    assert len(set(await values("phone")) - {None}) == 1


async def test_a_house_connection_stays_where_it_is(huber, do, values):
    await do(f'/contract edit B address="{NEW}"')
    assert (await values("address"), await values("site")) == ([NEW] * 3, [OLD, None, None])
    await do(f'/contract edit B address="{OLD}"')
    assert await values("site") == [None] * 3


async def test_a_house_connection_that_is_edited_itself_moves_with_a_warning(huber, do, values):
    answer = await do(f'/contract edit A address="{NEW}"')
    assert f"If it is still at {OLD}" in answer["notes"][-1]
    assert await values("site") == [None] * 3


async def test_a_number_alone_renames_nobody_and_keeps_the_address(huber, do, store):
    await do(f'/contract add D cable Gruber {LINE} address="{NEW}"')
    answer = await do("/contract edit D customer-no=K7")
    assert "Gruber → Huber" in answer["headline"]
    joined = await register.get(store, "D")
    assert (joined.address, joined.site) == (OLD, NEW)


async def test_a_corrected_number_carries_nothing_to_the_other_customer(huber, do, values):
    await do(f"/contract add D cable Gruber {LINE} customer-no=8")
    await do("/contract edit C customer-no=8")
    assert await values("customer") == ["Huber", "Huber", "Gruber", "Gruber"]
    assert await values("email") == ["h@example.at", "h@example.at", None, None]


async def test_a_contract_without_its_number_is_on_its_own(huber, do, values):
    await do("/contract edit C customer-no= customer=Gruber")
    assert await values("customer") == ["Huber", "Huber", "Gruber"]


async def test_the_same_name_joins_nobody_but_is_pointed_out(huber, do, values):
    answer = await do(f"/contract add D cable huber {LINE}")
    assert "A has the same name, and customer number K 7" in answer["notes"][-1]
    assert (await values("email"))[-1] is None


async def test_a_typed_addition_says_whom_it_renames_and_its_button_undoes_that(huber, store):
    before = await everything_in(store)
    reply = await press(
        store, f'/contract add D cable Gruber {LINE} customer-no=K7 address="{NEW}"'
    )
    assert "B, C (Customer: Huber → Gruber" in reply.answer.headline.render("en")
    await press(store, reply.buttons[0].command)
    assert await everything_in(store) == before


@pytest.mark.parametrize(
    "call",
    [
        Call("contract", "add").with_words(ref="E", family="cable", start="1.1.2020", fee="30"),
        Call("contract", "edit", "D"),
    ],
)
async def test_a_form_asks_before_a_number_renames_a_customer(huber, do, store, values, call):
    await do(f"/contract add D cable {LINE}")
    asked = await press(store, call.with_words(customer="Gruber", customer_no="K7"), in_form=True)
    assert asked.asks_back
    assert await values("customer") == ["Huber"] * 3 + [None]
    assert (await press(store, asked.buttons[0].command)).stored
    assert (await values("customer"))[:3] == ["Gruber"] * 3


UNDOS = ["/contract undo A", "/contract undo B", "/fristbot undo confirm=yes"]


@pytest.mark.parametrize("undo", UNDOS)
@pytest.mark.parametrize("edited", "AB")
async def test_an_undo_through_any_contract_restores_all(huber, do, store, edited, undo):
    before = await everything_in(store)
    await do(f'/contract edit {edited} address="{NEW}" email=')
    await do(undo)
    assert await everything_in(store) == before
    await do("/fristbot undo confirm=yes")
    assert await everything_in(store) == before[:2]


@pytest.mark.parametrize("undo", UNDOS)
async def test_an_undo_reaches_contracts_that_changed_or_joined_since(huber, do, values, undo):
    await do("/contract edit A customer=Hubr")
    await do("/contract edit C fee=40", me="U2")
    await do(f"/contract add D cable {LINE} customer-no=K7", me="U2")
    await do(undo)
    assert await values("customer") == ["Huber"] * 4
    assert (await values("fee"))[2] == 40
    await do("/contract undo C", me="U2")
    assert (await values("customer"), await values("fee")) == (["Huber"] * 4, [None, 30, 30, 30])


async def test_a_contract_that_returns_takes_the_present_values(huber, do, values):
    await do("/contract edit C customer-no=")
    await do("/contract edit A customer=Gruber")
    await do("/contract undo C")
    assert await values("customer") == ["Gruber"] * 3


async def test_a_batch_cannot_split_a_customer(huber, store, values):
    batch = register.Batch(store)
    [record] = (await batch.stored(["a"])).values()
    batch.put(record, record.contract.changed({"customer": "Gruber"}))
    with pytest.raises(Collision):
        await batch.commit(Actor("U1"))
    assert await values("customer") == ["Huber"] * 3


async def assert_agreement(store):
    customers = {}
    for contract in await everything_in(store):
        facts = customer_facts(contract)
        assert customers.setdefault(customer_of(contract) or (contract.ref,), facts) == facts


class TestAtOnce:
    async def test_additions_with_one_new_number_all_count(self, store, do, values):
        facts = ("customer=Huber", "email=h@example.at", "contact=Eva", "by-post=yes")
        await asyncio.gather(
            *(do(f"/contract add N{n} cable {LINE} customer-no=9 {x}") for n, x in enumerate(facts))
        )
        await assert_agreement(store)
        assert (await values("contact"), await values("by_post")) == (["Eva"] * 4, [True] * 4)

    async def test_additions_during_edits_and_an_undo_miss_nothing(self, huber, store, ask, values):
        await ask("/contract edit A by-post=yes")
        await asyncio.gather(
            ask("/contract undo B"),
            ask(f"/contract add D cable {LINE} customer-no=K7"),
            ask("/contract edit C fee=40"),
        )
        await assert_agreement(store)
        await asyncio.gather(
            ask("/contract edit A customer=Gruber"),
            ask(f"/contract add E cable {LINE} customer-no=K7"),
            ask("/contract edit B contact=Eva"),
        )
        assert await values("customer") == ["Gruber"] * 5
        assert await values("contact") == ["Eva"] * 5


CHOICES = {
    "customer_no": ("7", "7", "7", "8", ""),
    "customer": ("Huber", "Gruber", "Maier", ""),
    "address": ("Au 1", "Ring 2", "Weg 3", ""),
    "email": ("a@example.at", "b@example.at", ""),
    "site": ("Au 1", "Hof 4", "", ""),
    "remark": ("x", "y"),
}


def random_list(rng):
    names = rng.sample(list(CHOICES), rng.randint(1, 5))
    lines = [["ref", "family", "units", "start", "fee", *names]]
    for ref in rng.sample("ABCDG", rng.randint(1, 4)):
        kind = ("gresten", "6", "", "") if ref in "AB" else ("cable", "", "1.1.2020", "30")
        lines.append([ref, *kind, *(rng.choice(CHOICES[name]) for name in names)])
    return "\n".join(map(",".join, lines))


def random_command(rng, stored):
    ref = rng.choice("ABCDG")
    names = rng.sample(list(CHOICES), rng.randint(1, 3))
    words = " ".join(f'{name}="{rng.choice(CHOICES[name])}"' for name in names)
    if ref not in {each.ref for each in stored}:
        return (
            f"/contract add {ref} {'gresten units=6' if ref in 'AB' else 'cable ' + LINE} {words}"
        )
    undos = (f"/contract undo {ref} confirm=yes", "/fristbot undo confirm=yes")
    return rng.choice([*[f"/contract edit {ref} {words}"] * 5, *undos, f"/contract note {ref} hi"])


@pytest.mark.parametrize("seed", [1, 31, 50])
async def test_any_sequence_keeps_customers_whole_and_each_step_can_be_undone(store, ask, seed):
    rng = random.Random(seed)
    for _step in range(30):
        before = await everything_in(store)
        who = rng.choice(["U1", "U2"])
        undo = "/fristbot undo confirm=yes"
        if rng.random() < 0.25:
            who = "test"
            text = random_list(rng)
            keep_edits = rng.random() < 0.5
            assert not faults_of(await import_files(store, text, keep_edits=keep_edits))
            again = await import_files(store, text, keep_edits=keep_edits)
            assert (again.added, again.changed) == (0, 0), text
        else:
            text = random_command(rng, before)
            answer = await ask(text, me=who)
            assert answer["ok"] or "undo" in text, answer
            undo = rng.choice([undo, f"/contract undo {text.split()[2]} confirm=yes"])
        await assert_agreement(store)
        if "undo" not in text and await everything_in(store) != before and rng.random() < 0.3:
            assert (await ask(undo, me=who))["ok"]
            assert await everything_in(store) == before
