"""Customers in Slack: the contract menu, the card's buttons, and an erased contract in a list."""

import pytest

from tests.support.customers import CABLE, CUSTOMERS, HUBER, add_contracts
from tests.support.user import text_of


@pytest.fixture(autouse=True)
async def customers(store):
    await add_contracts(store, CUSTOMERS)


async def test_the_contract_menu_finds_by_every_detail_and_puts_exact_hits_first(user, store):
    await add_contracts(store, {"A-2500": CABLE, "Z": CABLE, "A-Z": CABLE})
    form = await user.open_form("/contract note")
    for typed, refs in {
        "+43 664 1234567": ["C-1", "S-1"],
        "maier@example.at": ["C-3"],
        "Hauptstrasse 12": ["C-1", "C-2", "S-1"],
        "250": ["C-4", "A-2500"],
        "z": ["Z", "A-Z", "C-5"],
    }.items():
        assert await user.suggestions(form, typed) == refs


async def test_a_customer_with_500_contracts_is_shown_a_page_at_a_time(user, store, slack):
    long = {**CABLE, **HUBER, "site": "Weg " * 40, "remark": "<!channel> " * 15}
    await add_contracts(store, {f"A-{n:03}": long for n in range(498)})
    card = await user.type("/contract customer 10023") or slack.responses[-1]
    assert "500 contracts" in text_of(card)
    assert "page 1 of 63" in text_of(card)
    assert "<!channel>" not in text_of(card)


async def test_the_buttons_lead_from_a_choice_to_the_customer_and_the_copy(user, slack):
    await user.press(await user.type("/contract customer Huber"), "Open")
    await user.press(slack.responses[-1], "Copy of their data")
    assert [file["name"] for file in slack.files.values()] == ["Auskunft-10023-2026-12-21.docx"]
