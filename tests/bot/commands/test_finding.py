"""A contract is found by its customer's number, street, e-mail address or phone number."""

import pytest

from bot.language.search import ContractSearch
from tests.support.customers import CABLE, CUSTOMERS, HUBER, add_contracts
from tests.support.helpers import everything_in
from tests.support.user import text_of

MAIER = [
    "07487/2240",
    "07487 22 40",
    "+43 7487 2240",
    "+43 (0) 7487 / 2240",
    "0043 (0)7487-2240",
    "+43074872240",
    "(07487) 2240",
    '"07487 2240"',
    "<tel:+4374872240|07487 2240>",
    "0049 89 123 45 67",
    "MAIER@example.at",
    "<mailto:maier@example.at|maier@example.at>",
    "Kirchweg 4a",
    "kirchweg 4 A",
    "Kirchweg 4a, 3264 Gresten",
    '"Kirchweg 4a, Gresten"',
]
LINDNER = {
    **CABLE,
    "customer": "Rosa Lindner",
    "customer_no": "030044",
    "contact": "Herr Paul Riedl (Sohn)",
    "phone": "02742/12345 DW 12, +43 (0)7489 8810-15, 07480 5566",
    "site": "Seeweg 4, 3293 Lunz am See",
}


@pytest.fixture(autouse=True)
async def customers(store):
    await add_contracts(store, CUSTOMERS)


@pytest.mark.parametrize("who", MAIER)
async def test_every_spelling_finds_the_contract_in_the_index(do, monkeypatch, who):
    monkeypatch.delattr(ContractSearch, "by_parts")
    assert (await do(f"/contract {who}"))["values"]["ref"] == "C-3"
    assert (await do(f"/contract show ref={who}"))["values"]["ref"] == "C-3"
    assert (await do(f"/contract customer {who}"))["values"]["customer_no"] == "2027"
    assert await do(f"/term {who} 15.1.2027") == await do("/term C-3 15.1.2027")
    assert "C-3 · Karl Maier: Note: 2 Anrufe" in text_of(await do(f"/contract note {who} 2 Anrufe"))
    assert [each[0] for each in (await do(f"/contract list {who}"))["entries"]] == [
        "C-3 · Karl Maier"
    ]


@pytest.mark.parametrize(
    ("who", "ref"),
    [
        ("Am Anger 3", "S-1"),
        ("Am Anger 3, 3100 St. Pölten", "S-1"),
        ("Hauptstrasse 12 Wieselburg", "C-2"),
        ("Haupt Str. 12, 3250 Wieselburg", "C-2"),
        ("50077", "C-5"),
    ],
)
async def test_a_site_a_town_or_a_number_picks_one(do, who, ref):
    assert (await do(f"/contract {who}"))["values"]["ref"] == ref
    assert await do(f"/term {who}") == await do(f"/term {ref}")


@pytest.mark.parametrize("who", ["10023", "+43664/1234567", "Hauptstr. 12", "Hauptstr. 12 Top 3"])
async def test_several_hits_are_offered_and_nothing_is_stored(ask, store, who):
    before = await everything_in(store)
    error = (await ask(f"/contract notice {who} on=2026-12-21"))["error"]
    assert all(text in error for text in ("Which contract", "C-1", "S-1"))
    assert await everything_in(store) == before


@pytest.mark.parametrize("who", ["Kirchweg 4", "Huber, Kirchweg 4a", "07487 224", "0664 999 99 99"])
async def test_a_near_miss_finds_nobody(ask, who):
    assert not (await ask(f"/contract customer {who}"))["ok"]


@pytest.mark.parametrize("command", ["price", "valuation", "surcharge", "term"])
async def test_a_long_number_alone_is_a_customers(ask, do, command):
    assert await do(f"/{command} 50077") == await do(f"/{command} C-5")
    assert "Which contract" in (await ask(f"/{command} 10023"))["error"]


@pytest.mark.parametrize(
    "who",
    [
        "30044",
        "0030044",
        "02742 12345-12",
        "02742 12345 Kl. 12",
        "+4327421234512",
        "02742 12345",
        "07489 8810",
        "07480 5566-3",
        "Frau Lindner",
        '"Fam. Lindner"',
        "Paul Riedl",
        "Hr. Dr. Riedl Paul",
        "Riedl",
        "Seeweg 4 Lunz",
        "Seeweg 4, 3293 Lunz",
        "Seeweg 4 Lunz am See",
    ],
)
async def test_a_caller_is_found_by_what_they_say(do, store, monkeypatch, who):
    await add_contracts(store, {"C-6": LINDNER})
    if who != "Riedl":  # One word may be a part of a name, which goes first.
        monkeypatch.delattr(ContractSearch, "by_parts")
    assert (await do(f"/contract customer {who}"))["values"]["customer_no"] == "030044"
    assert await do(f"/term {who} 15.1.2027") == await do("/term C-6 15.1.2027")


@pytest.mark.parametrize("who", ["30044", "07489 8810", "Paul Riedl", "Seeweg 4 Lunz"])
async def test_a_list_finds_a_caller_too(do, store, who):
    await add_contracts(store, {"C-6": LINDNER})
    assert [each[0] for each in (await do(f"/contract list {who}"))["entries"]] == [
        "C-6 · Rosa Lindner"
    ]


@pytest.mark.parametrize("who", ["30044", "07489 8810"])
async def test_a_near_number_is_only_offered_for_a_change(ask, store, who):
    await add_contracts(store, {"C-6": LINDNER})
    before = await everything_in(store)
    assert "C-6" in (await ask(f"/contract notice {who} on=2026-12-21"))["error"]
    assert await everything_in(store) == before


async def test_an_exact_number_and_a_name_go_before_a_near_one_and_a_contact(do, store):
    other = {**CABLE, "customer": "Paul Riedler", "customer_no": "30044", "phone": "07489 8810"}
    await add_contracts(store, {"C-6": LINDNER, "C-7": other})
    for who in ("30044", "07489 8810", "Riedl"):
        assert (await do(f"/contract {who}"))["values"]["ref"] == "C-7"
    assert "C-7" in text_of(await do("/contract note Paul Riedl ruft an"))


async def test_a_note_that_opens_with_a_contacts_first_name_stays_whole(do, store):
    await add_contracts(store, {"C-6": {**CABLE, "contact": "Eva Maier"}})
    assert "C-3 · Karl Maier: Note: Eva ruft" in text_of(await do("/contract note Maier Eva ruft"))


@pytest.mark.parametrize("who", ["Niemand", "Frau Niemand", "Kirchweg 4a Wien", "0250 999 99 99"])
async def test_a_failed_search_says_that_no_customer_was_found(ask, who):
    error = (await ask(f"/contract customer {who}"))["error"]
    assert f"No customer was found for “{who}”" in error


@pytest.mark.parametrize("ref", ["E", "EE", "S"])
async def test_a_topic_swallows_no_short_reference(do, store, ref):
    await add_contracts(store, {ref: CABLE})
    assert (await do(f"/contract list {ref}"))["values"]["count"] < len(CUSTOMERS) + 1
    assert f"{ref} is taken out" in text_of(await do(f"/contract undo {ref} confirm=yes"))


@pytest.mark.parametrize("name", ["Data Systems", "Book Shop", "Kunde Nord", "Prognose 24 GmbH"])
async def test_a_name_that_opens_with_a_topic_stays_a_name(do, store, name):
    await add_contracts(store, {"C-6": {**CABLE, "customer": name}})
    for command in ("/contract {}", "/contract {} history", "/price {}"):
        assert await do(command.format(name)) == await do(command.format("C-6"))
    assert (await do(f"/contract kunde {name}"))["values"]["customer"] == name
    assert (await do("/contract kunde 250"))["values"]["customer"] == "Eva Lang"


async def test_a_reference_that_is_a_topic_stays_a_reference(do, store):
    await add_contracts(store, {"DATA": CABLE})
    assert (await do("/contract DATA"))["values"]["ref"] == "DATA"
    assert "DATA" in text_of(await do("/contract DATA edit contact=Eva"))
    assert (await do("/contract data C-3"))["values"]["customer_no"] == "2027"


async def test_a_new_customers_name_keeps_a_word_about_the_post(do):
    added = await do("/contract add C-6 kabel Postversand Huber fee=30 start=2026-01-01")
    assert "C-6 · Postversand Huber" in text_of(added)


async def test_a_units_label_may_open_with_the_word_of_a_flag(do):
    await do("/contract add G-1 gresten units=6 hergestellt=2025-01-01")
    assert "Running Sushi" in text_of(await do("/contract isp G-1 Running Sushi 1.2.2026"))


async def test_an_exact_reference_wins_and_the_customer_of_that_number_is_offered(do, store):
    await add_contracts(store, {"50077": CABLE, "07487": CABLE})
    assert (await do("/contract 50077"))["values"]["ref"] == "50077"
    assert "Otto Kurz" in text_of(await do("/contract customer 50077"))
    assert (await do("/contract 07487 2240"))["values"]["ref"] == "C-3"


@pytest.mark.parametrize(
    "command",
    [
        "/valuation run 2027",
        "/valuation portfolio 2027",
        "/valuation 2027",
        "/price 250",
        "/price ftth 250",
        "/deadlines 250",
        "/valuation sorglos 50077 activated=2024-05-12",
    ],
)
async def test_a_value_is_not_taken_for_a_customer(ask, do, command):
    answer = await ask(command)
    for ref in ("C-3", "C-4", "C-5"):
        await do(f"/contract edit {ref} customer-no=K{ref}")
    assert await ask(command) == answer


@pytest.mark.parametrize("command", ["apply 2027", "letter 2027", "invoiced 250"])
async def test_a_value_without_its_contract_changes_no_customers_contract(ask, store, command):
    before = await everything_in(store)
    assert not (await ask(f"/contract {command}"))["ok"]
    assert await everything_in(store) == before


async def test_an_extension_that_may_be_a_value_is_asked_about(ask, do, store):
    await add_contracts(store, {"C-6": {**CABLE, "phone": "07487 2240-24"}})
    assert "Which contract" in (await ask("/contract renew 07487 2240 24"))["error"]
    assert (await do("/contract 07487 2240 24"))["values"]["ref"] == "C-6"


async def test_a_name_that_goes_on_is_not_cut_short_by_a_number(do, store):
    await add_contracts(store, {"C-6": {**CABLE, "customer": "250 Jahre Verein"}})
    assert (await do("/contract 250 Jahre Verein"))["values"]["ref"] == "C-6"


async def test_an_owners_address_still_lists_the_owners_contracts(do, store):
    await add_contracts(store, {"C-6": {**CABLE, "owner": "maier@example.at"}})
    assert (await do("/contract list maier@example.at"))["entries"][0][0] == "C-6"


async def test_many_contracts_of_one_customer_hide_no_other_customer(ask, do, store):
    await add_contracts(store, {f"A-{n}": {**CABLE, **HUBER} for n in range(30)})
    for name in ("Huber", "Hube", "Hauptstr. 12"):
        error = (await ask(f"/contract customer {name}"))["error"]
        assert ("Which customer" in error, "C-2" in error, error.count("Anna")) == (True, True, 2)
    await do("/contract erase C-2 confirm=yes")
    assert (await do("/contract kunde Huber"))["values"]["contracts"] == 32


async def test_the_index_follows_an_edit_and_its_undo(ask, do):
    await do('/contract edit C-3 phone="0676 5554443"')
    assert not (await ask("/contract 07487 2240"))["ok"]
    assert (await do("/contract +436765554443"))["values"]["ref"] == "C-3"
    await do("/contract undo C-3 confirm=yes")
    assert (await do("/contract 07487 2240"))["values"]["ref"] == "C-3"
