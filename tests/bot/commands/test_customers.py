"""A customer's card, and the copy of a customer's data."""

from io import BytesIO

import pytest
from docx import Document

from bot.commands.dispatch import dispatch
from bot.operations.base.request import Request
from reminders.storage.database import Actor
from tests.support.customers import CABLE, CUSTOMERS, HUBER, SITE, add_contracts
from tests.support.user import text_of


@pytest.fixture(autouse=True)
async def customers(store):
    await add_contracts(store, CUSTOMERS)


@pytest.fixture
def copy_of(store):
    async def copy_of(who):
        reply = await dispatch(f"/contract data {who}", Request(store, Actor("U1"), "en"))
        [file] = reply.files
        return "\n".join(each.text for each in Document(BytesIO(file.content)).paragraphs)

    return copy_of


@pytest.mark.parametrize("who", ["10023", "S-1", "0664 123 45 67", "anna.huber@example.at"])
async def test_net_and_gross_fees_are_converted_before_they_are_added(do, who):
    values = (await do(f"/contract customer {who}"))["values"]
    assert (values["customer_no"], values["contracts"]) == ("10023", 2)
    assert (values["monthly_net"], values["monthly_gross"]) == ("150.00", "180.00")


async def test_unsure_ended_and_future_fees_are_not_in_the_sum(do, store):
    await add_contracts(
        store,
        {
            "U": {**HUBER, "family": "cable", "fee": "44.85", "start": "2016-05-01"},
            "E": {**HUBER, **CABLE, "ended": "2026-11-30"},
            "F": {**HUBER, **CABLE, "start": "2027-02-01", "fee_year": None},
        },
    )
    answer = await do("/contract customer 10023")
    assert (answer["values"]["monthly_gross"], answer["values"]["contracts"]) == ("180.00", 5)
    assert "Not in the sum, as the fee is unsure: U" in answer["notes"]


async def test_the_card_has_money_due_deadlines_letters_and_notes(do, store):
    late = {**SITE, **HUBER, "connected": "2023-01-10", "wired": "2023-02-01"}
    await add_contracts(store, {"G-1": late})
    await do("/contract note C-1 ruft zurück")
    await do("/contract letter G-1 kind=claim")
    await do("/deadlines add S-1 2026-12-23 Angebot schicken")
    answer = await do("/contract customer 10023")
    due = (await do("/surcharge due G-1"))["values"]["due"]
    assert answer["values"]["due_net"] == due != "0.00"
    sections = {entry[0]: text_of(entry[1:]) for entry in answer["entries"]}
    assert "C-1 · ruft zurück" in sections["Notes"]
    assert "21 December 2026 · G-1" in sections["Letters"]
    assert "Angebot schicken" in sections["Next deadlines"]
    await do("/deadlines done S-1 follow-up")
    assert "Angebot schicken" not in text_of(await do("/contract customer 10023"))


async def test_a_namesake_is_suggested_and_never_joined(do):
    answer = await do("/contract customer C-2")
    assert (answer["values"]["customer_no"], answer["values"]["contracts"]) == (None, 1)
    suggested = [entry[0] for entry in answer["entries"] if "same name" in text_of(entry)]
    assert suggested == ["C-1 · Anna Huber"]


async def test_the_copy_has_all_of_the_customer_and_nothing_of_others(do, store, copy_of):
    remark = "Schlüssel beim Hausmeister. " * 6 + "Ende"
    await add_contracts(store, {"G-1": {**SITE, **HUBER, "connected": "2026-01-30"}})
    await do("/contract service G-1 unit=7 isp=Kraftnetz start=2026-03-01")
    await do("/contract letter G-1 kind=isp")
    await do(f'/contract edit G-1 remark="{remark}" owner=U2')
    await do("/contract note C-1 ruft <zurück> & kommt")
    await do("/contract notice C-1 2026-12-21")
    await do("/contract edit C-1 fee=61")
    text = await copy_of("10023")
    wanted = [*HUBER.values(), "Am Anger 3", "Kraftnetz", "Letters", "ruft <zurück> & kommt"]
    wanted += [remark, "Notice given: 21 December 2026", "€ 60.00 → € 61.00"]
    assert [each for each in wanted if each.lower() not in text.lower()] == []
    assert [each for each in ("Maier", "C-2", "Wieselburg", "U1", "U2") if each in text] == []


async def test_the_copy_leaves_out_a_contracts_former_customer(do, copy_of):
    await do("/contract note C-3 Herr Maier zahlt spät")
    new = 'customer="Ida Neu" address="Weg 1, 3264 Gresten" email=- phone=-'
    await do(f"/contract edit C-3 customer-no=777 {new}")
    await do("/contract note C-3 übernommen")
    text = await copy_of("C-3")
    assert [each for each in ("Maier", "maier", "Kirchweg", "2240") if each in text] == []
    assert "übernommen" in text
    assert "under another name" in text_of(await do("/contract data C-3"))
