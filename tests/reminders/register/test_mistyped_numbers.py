"""A mistyped customer number can be corrected, and leaves nobody with a stranger's details."""

from io import BytesIO

import pytest
from docx import Document

from bot.commands.dispatch import dispatch
from bot.operations.base.request import Request
from bot.replies.as_json import reply_as_json
from bot.replies.reply import Call
from calculators.contracts.customer import customer_facts
from reminders import register
from reminders.storage import Actor, schema
from tests.support.helpers import dump, everything_in, faults_of, import_files
from tests.support.user import text_of

LINE = "cable start=1.1.2020 fee=30"
HEAD = "ref;family;start;fee;customer_no;customer;address;email;phone;site"
HUBER = "A;cable;1.1.2020;30;{};Huber;Au 1, 3264 Gresten;;0664 1111111;"
GRUBER = "B;cable;1.1.2020;30;{};Gruber;Ring 2, 1010 Wien;gruber@example.at;0664 2222222;"
TRACES = {"A": ("huber", "au 1", "1111111"), "B": ("gruber", "ring 2", "2222222")}


def both(first="01", second=""):
    return "\n".join([HEAD, HUBER.format(first), GRUBER.format(second)])


@pytest.fixture(autouse=True)
async def before(store):
    await import_files(store, both())
    return await details(store)


async def details(store):
    return [(customer_facts(each), each.site) for each in await everything_in(store)]


def notes_of(report):
    assert not faults_of(report)
    return " ".join(reply_as_json(report.as_reply(), "en")["notes"])


def press(store, call, **how):
    return dispatch(call, Request(store, Actor("U1"), "en", "U1", **how))


async def test_joining_two_names_is_said_first(do):
    headline = (await do("/contract edit B customer-no=01"))["headline"]
    assert headline.startswith(
        "Check the number: Gruber and Huber have become one customer. "
        "Huber gets from Gruber: E-mail: gruber@example.at. "
    )


async def test_a_form_asks_before_a_number_renames_the_contract(store, before):
    call = Call("contract", "edit", "B").with_words(customer_no="01")
    asked = await press(store, call, in_form=True)
    assert "Gruber → Huber" in asked.answer.headline.render("en")
    assert await details(store) == before
    assert (await press(store, asked.buttons[0].command)).stored


@pytest.mark.parametrize("right", ["2", ""])
async def test_a_corrected_number_gives_both_sides_their_details_back(do, store, before, right):
    await do("/contract edit B customer-no=01")
    joined = await everything_in(store)
    await do(f"/contract edit B customer-no={right}")
    assert await details(store) == before
    await do("/contract undo B")
    assert await everything_in(store) == joined


async def test_its_own_details_go_with_it_to_the_right_customer(do, store, before):
    await do(f"/contract add C {LINE} customer=Gruber customer-no=2")
    await do("/contract edit B customer-no=01")
    await do("/contract edit B customer-no=2")
    assert await details(store) == [*before, before[1]]


async def test_a_contract_added_with_a_wrong_number_says_what_it_still_shares(do, store, before):
    await do(f"/contract add C {LINE} customer=Maier email=maier@example.at customer-no=01")
    answer = await do("/contract edit C customer-no=3")
    assert "C still shares with customer number 01: Address, Phone." in answer["notes"][0]
    assert (await details(store))[:2] == before
    assert (await register.get(store, "C")).email == "maier@example.at"


@pytest.mark.parametrize("corrected", [both("01", "2"), "ref;customer_no\nB;2"])
async def test_a_corrected_list_gives_both_sides_their_details_back(store, before, corrected):
    await import_files(store, both("01", "01"), keep_edits=True)
    assert await details(store) != before
    report = await import_files(store, corrected, keep_edits=True)
    assert (report.conflicts, await details(store)) == (0, before)
    assert (await import_files(store, corrected, keep_edits=True)).changed == 0


@pytest.mark.parametrize("rows", ["A;5", "A;5\nC;5"])
async def test_a_list_of_new_numbers_loses_no_details(do, store, before, rows):
    await do(f"/contract add C {LINE} customer-no=01")
    await import_files(store, f"ref;customer_no\n{rows}")
    assert await details(store) == [*before, before[0]]


@pytest.mark.parametrize(("name", "number"), [("Huber", "01"), ("", "01"), ("Maier", "1")])
async def test_a_new_row_without_the_zeros_joins_under_the_same_name(store, name, number):
    report = await import_files(store, f"{HEAD}\nC;cable;1.1.2020;30;1;{name};;;;")
    assert "leading zeros" in notes_of(report)
    assert (await register.get(store, "C")).customer_no == number


@pytest.mark.parametrize("mend", ["undo B", "edit B customer-no=2"])
@pytest.mark.parametrize(("erased", "other"), ["AB", "BA"])
async def test_an_erased_customer_leaves_the_others_history(do, store, mend, erased, other):
    await do("/contract edit B customer-no=01")
    await do(f"/contract {mend}")
    kept = await register.get(store, other)
    await do(f"/contract erase {erased} customer=yes confirm=yes")
    stored = str(await dump(store.database, *schema.metadata.sorted_tables)).lower()
    assert [trace for trace in TRACES[erased] if trace in stored] == []
    assert await everything_in(store) == [kept]
    assert (await register.states_of(store, other))[-1].phone == kept.phone


async def test_a_change_that_an_erasure_has_emptied_is_neither_shown_nor_undone(do, store):
    await do("/contract edit A fee=40")
    await do("/contract edit B customer-no=01")
    await do("/contract edit B customer-no=2")
    await do("/contract erase B confirm=yes")
    assert len(await register.history_of(store, "A")) == 2
    await do("/fristbot undo confirm=yes")
    assert (await register.get(store, "A")).fee == 30


async def test_the_data_copy_has_no_stranger_who_once_had_the_number(do, store):
    await do(f"/contract add C {LINE} customer-no=01 customer=Maier email=maier@example.at")
    await do("/fristbot undo confirm=yes")
    reply = await press(store, "/contract data A")
    text = " ".join(each.text for each in Document(BytesIO(reply.files[0].content)).paragraphs)
    assert "Huber" in text
    assert "maier" not in text.lower()
    assert "earlier contact details of A" in text_of(await do("/contract data A"))


async def test_a_house_without_a_number_moves_with_a_warning(do, store):
    await do('/contract add G gresten units=6 address="Hof 4, 3264 Gresten"')
    answer = await do('/contract edit G address="Postfach 12, 1010 Wien"')
    assert "If it is still at Hof 4, 3264 Gresten" in text_of(answer)
    report = await import_files(store, "ref;address\nG;Weg 3, 3300 Amstetten", keep_edits=False)
    assert "moves with the address" in notes_of(report)


async def test_an_exact_phone_number_is_not_called_a_likeness(ask):
    answer = await ask('/contract erase "0664 1111111" confirm=yes')
    assert "neither its reference nor its name" in answer["error"]


async def test_a_reference_without_its_zeros_is_refused(do, store):
    await do(f"/contract add 0042 {LINE}")
    report = await import_files(store, "ref;family;start;fee\n42;cable;1.1.2020;30")
    assert "leading zeros" in str(faults_of(report))
