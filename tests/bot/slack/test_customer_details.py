"""A customer's details, as they are typed, filled into a form and shown."""

import pytest

from bot.slack.views.forms import FormState
from reminders import register
from tests.support.user import fields_of, text_of

LONG = {"customer": 500, "address": 500, "contact": 500, "site": 500, "remark": 1000}


@pytest.mark.parametrize(
    ("typed", "fact", "value"),
    [
        ("customer-no=200000", "customer_no", "200000"),
        ("Kd-Nr=0017", "customer_no", "0017"),
        ("email=<mailto:eva@holz.at|eva@holz.at>", "email", "eva@holz.at"),
        ("e-mail=Eva Huber &lt;eva@holz.at&gt;", "email", "eva@holz.at"),
        ("tel=<tel:+436641234567|+43 664 1234567>", "phone", "+43 664 1234567"),
        ("phone=<tel:06641234567>", "phone", "06641234567"),
        ("handy=0664 123 45 67", "phone", "0664 123 45 67"),
        ("per-post=ja", "by_post", True),
        ("standort=Weg 1, 3264 Gresten", "site", "Weg 1, 3264 Gresten"),
        ("bemerkung=Hund im Hof", "remark", "Hund im Hof"),
    ],
)
async def test_a_detail_is_typed(user, store, typed, fact, value):
    await user.type(f"/contract add G-1 gresten Hotel Post {typed} units=6")
    contract = await register.get(store, "G-1")
    assert (contract.customer, getattr(contract, fact)) == ("Hotel Post", value)


@pytest.mark.parametrize("typed", ["eva", "eva@holz", "eva@holz,at", "a@holz.at b@holz.at"])
async def test_what_is_no_email_address_is_refused(user, store, portfolio, typed):
    reply = await user.type(f"/contract edit G-101 email={typed}")
    assert f"is “{typed}”, but must be one e-mail address" in text_of(reply)
    view = await user.open_form("/contract edit G-101")
    assert [*(await user.submit(view, email=typed))["errors"]] == [
        fields_of(view)["email"]["block_id"]
    ]
    assert (await register.get(store, "G-101")).email is None


async def test_the_form_holds_the_longest_texts_and_changes_only_what_was_edited(
    user, do, store, portfolio
):
    for fact, length in LONG.items():
        await do(f"/contract edit G-101 {fact}={'ä' * length}")
    view = await user.open_form("/contract edit G-101")
    assert [*fields_of(view)][-8:-5] == ["customer_no", "contact", "address"]
    assert fields_of(view)["remark"]["element"]["multiline"]
    assert len(view["private_metadata"]) < 3000
    await user.submit(view, site="", phone="07487 2310")
    contract = await register.get(store, "G-101")
    assert (contract.site, contract.phone, contract.remark) == (None, "07487 2310", "ä" * 1000)


def test_a_form_that_holds_whole_texts_is_read_too():
    stored = {"address": "Weg 1" * 20}
    state = FormState("contract", "edit", "G-101", stored, None, "n")
    view = {"state": {"values": {"address:n": {"value": {"value": stored["address"]}}}}}
    assert state.call(view).words == {}


async def test_the_card_shows_the_details_and_the_whole_remark(user, portfolio):
    remark = f"<!channel> {'sehr ' * 100}wichtig"
    await user.type(f'/contract edit G-101 kdnr=17 mail=eva@holz.at tel=2310 remark="{remark}"')
    card = text_of(await user.type("/contract G-101"))
    assert "*Customer*\\nCustomer number: 17\\nE-mail: eva@holz.at · Phone: 2310" in card
    assert "*Notes*\\nRemark: &lt;!channel&gt; sehr" in card
    assert "wichtig" in card


async def test_the_history_shows_where_a_long_remark_changed(user, portfolio):
    for day in ("Montag", "Freitag"):
        await user.type(f"/contract edit G-101 remark={'sehr ' * 100}gern am {day} per-post=ja")
    history = text_of(await user.type("/contract history G-101"))
    assert "gern am Montag → …sehr" in history
    assert "By post: yes" in history
