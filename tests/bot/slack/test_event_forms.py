"""A contract's life through its buttons and forms."""

import copy

import pytest

from reminders import register
from tests.support.user import buttons_of, fields_of, text_of

LINE = "/contract add X ftth tariff=250 fee=42 fee-year=2026 start=2025-02-15"


def options(view, field):
    return [option["value"] for option in fields_of(view)[field]["element"]["options"]]


async def test_a_reminder_of_a_terms_end_offers_renew_first_and_it_can_be_undone(
    user, do, scheduler, slack, store
):
    await do(LINE)
    await scheduler.run_pass()
    [reminder] = slack.posted_to("U1")
    assert buttons_of(reminder)[0][1]["text"]["text"] == "Renew"
    await user.press(reminder, "Renew")
    await user.submit(user.view)
    assert "Bound until 14 February 2029" in text_of(slack.responses[-1])
    await user.press(slack.responses[-1], "Undo")
    assert (await register.get(store, "X")).events == ()


async def test_an_old_undo_button_leaves_a_colleagues_change(user, someone, slack, store):
    await user.type(LINE)
    confirmation = await user.type("/contract edit X customer=Nord")
    await someone("U2").type("/contract edit X customer=Süd")
    await user.press(confirmation, "Undo")
    assert "<@U2> has changed X since" in slack.responses[-1]["text"]
    assert (await register.get(store, "X")).customer == "Süd"


async def test_the_form_for_a_contract_has_its_familys_fields_and_asks_which_fee(user, do):
    view = await user.choose(await user.open_form("/contract add"), "family", "cable")
    assert not {"units", "activated", "fee_on"} & set(fields_of(view))
    assert len(options(view, "tariff")) == 7
    await user.submit(view, ref="X", fee="44,85", start="2016-05-01")
    assert (await do("/price X"))["values"] == {"fee": "44.85", "fee_sure": True}


@pytest.mark.parametrize(
    ("contract", "fields"),
    [
        (LINE, {"start", "months", "tariff", "fee"}),
        ("/contract add X sorglos activated=2024-01-10 months=36", {"start", "months", "fee"}),
    ],
)
async def test_the_form_for_an_event_is_its_familys(user, do, contract, fields):
    await do(contract)
    view = await user.open_form("/contract renew X")
    assert set(fields_of(view)) - {"@topic", "@contract"} == fields


async def test_editing_something_else_does_not_settle_an_unsure_fee(user, do):
    await do("/contract add X cable fee=44,85 start=2016-05-01")
    await user.submit(await user.open_form("/contract edit X"), customer="Nord")
    assert not (await do("/price X"))["values"]["fee_sure"]


async def test_an_unsure_fee_is_settled_by_one_click(user, do):
    await do("/contract add X cable fee=44,85 start=2016-05-01")
    await user.press(await user.type("/price X"), "Pays € 62.19")
    assert (await do("/price X"))["values"] == {"fee": "62.19", "fee_sure": True}


async def test_a_day_ahead_in_the_notice_form_is_asked_back(user, do, slack, store):
    await do(LINE)
    await user.submit(await user.open_form("/contract notice X"), given="2027-02-28")
    assert (await register.get(store, "X")).notice_given is None
    await user.press(slack.responses[-1], "Given today")
    assert "It ends on 28 February 2027" in slack.responses[-1]["text"]


async def test_an_old_button_waives_no_more_than_it_showed(user, do, scheduler, slack):
    await do("/contract add X gresten units=6 connected=2025-06-02 wired=2025-07-01")
    await do("/contract isp X unit=1 start=2025-07-01")
    await scheduler.run_pass()
    reminder = copy.deepcopy(slack.posted_to("U1")[0])
    await do("/contract isp X unit=1 end=2026-10-31")
    await user.press(reminder, "Waive")
    assert (await do("/surcharge due X"))["values"]["due"] == "466.67"
