"""A button does what it showed, or nothing. A colleague changes something before each click."""

import pytest

from reminders import register
from tests.support.helpers import everything_in, exported
from tests.support.user import text_of

OWING = "gresten units=6 connected=2025-01-10 wired=2025-02-01"
UNSURE = "cable fee=44.85 start=2016-05-01"


@pytest.fixture
def press(user, slack):
    async def press(message, label):
        await user.press(message, label)
        return slack.responses[-1]

    return press


@pytest.fixture
def colleague(do):
    async def colleague(*commands):
        for command in commands:
            await do(command, me="U2")

    return colleague


async def refs_in(store):
    return [contract.ref for contract in await everything_in(store)]


async def test_erasing_a_customer_never_reaches_the_one_that_a_correction_brings_in(
    user, press, colleague, store
):
    await colleague(*(f"/contract add A-{n} gresten Huber units=6" for n in range(2)))
    await colleague(*(f"/contract add B-{n} gresten Gruber units=6" for n in range(4)))
    preview = await user.type("/contract erase A-0")
    await colleague("/contract edit A-0 customer=Gruber")
    again = await press(preview, "Erase all 2")
    assert await register.count(store) == 6
    assert "has changed since" in text_of(again)
    assert "Erase A-0, B-0, B-1, B-2, B-3 for good" in text_of(again)
    await press(again, "Erase")
    assert await refs_in(store) == ["A-1"]


@pytest.mark.parametrize(
    ("facts", "command", "count"),
    [
        (OWING, "/contract settle before=2026-12-01 as=waived", "on 5 contracts"),
        (UNSURE, "/contract fees signing", "5 unsure fees"),
    ],
)
@pytest.mark.parametrize("by_button", [True, False])
async def test_a_confirmation_takes_no_contract_that_was_added_since(
    user, press, colleague, store, facts, command, count, by_button
):
    async def confirm(preview):
        return await (
            press(preview, "Confirm") if by_button else user.type(f"{command} confirm=yes")
        )

    await colleague(f"/contract add N-0 {facts}")
    preview = await user.type(command)
    await colleague(*(f"/contract add N-{n} {facts}" for n in range(1, 5)))
    before = await exported(store, "json")
    again = await confirm(preview)
    assert await exported(store, "json") == before
    assert "Nothing is stored" in text_of(again)
    assert count in text_of(again)
    await confirm(again)
    assert all(contract.events for contract in await everything_in(store))


async def test_a_change_that_does_not_bear_on_a_preview_leaves_it_valid(user, press, colleague):
    await colleague(f"/contract add N-0 {OWING}")
    preview = await user.type("/contract settle before=2026-12-01 as=waived")
    await colleague("/contract note N-0 angerufen", "/contract take N-0")
    assert "Recorded: € 1,400.00" in text_of(await press(preview, "Confirm"))


async def test_a_second_click_leaves_the_first_answer_and_takes_nothing_more(
    user, press, colleague, do
):
    await colleague(f"/contract add N-0 {OWING}")
    preview = await user.type("/contract settle before=2026-12-01 as=waived")
    await press(preview, "Confirm")
    assert not (await press(preview, "Confirm"))["replace_original"]
    await colleague(f"/contract add N-1 {OWING}")
    assert not (await press(preview, "Confirm"))["replace_original"]
    assert (await do("/surcharge due N-1"))["values"]["due"] == "1400.00"


async def test_a_request_that_is_delivered_again_does_not_confirm_its_own_preview(
    user, colleague, do
):
    await colleague(f"/contract add N-0 {OWING}")
    await user.type("/contract settle before=2026-12-01")
    await colleague(f"/contract add N-1 {OWING}")
    await user.type("/contract settle before=2026-12-01 confirm=yes")
    await user.replay()
    assert (await do("/surcharge due"))["values"]["count"] == 2


async def test_a_typed_confirmation_of_an_erasure_is_held_against_its_own_preview(
    ask, do, colleague, store
):
    await colleague(
        "/contract add A gresten Huber units=6", "/contract add B gresten Moser units=6"
    )
    for ref in "AB":
        await ask(f"/contract erase {ref}")
    await do("/contract erase A confirm=yes")
    await colleague("/contract add C gresten Moser units=4")
    assert not (await ask("/contract erase B customer=yes confirm=yes"))["ok"]
    assert await refs_in(store) == ["B", "C"]


@pytest.mark.parametrize(
    "later", ["/contract add N-1 gresten Gruber units=8", "/contract add N-1 gresten Huber units=6"]
)
async def test_undo_under_added_leaves_a_later_contract_with_that_reference(
    user, press, colleague, store, later
):
    added = await user.type("/contract add N-1 gresten Huber units=6")
    await colleague("/contract erase N-1 confirm=yes", later)
    assert "<@U2> added N-1" in text_of(await press(added, "Undo"))
    assert await refs_in(store) == ["N-1"]


async def test_undo_under_added_asks_before_it_takes_a_colleagues_marks(
    user, press, colleague, store
):
    added = await user.type("/contract add N-1 gresten units=6 connected=2026-08-31")
    await colleague("/deadlines done N-1 wiring")
    question = await press(added, "Undo")
    assert "<@U2> has made a letter for it, or marked a deadline" in text_of(question)
    await press(question, "Undo it")
    assert await refs_in(store) == []


async def test_undo_under_a_change_leaves_the_same_version_of_a_later_contract(
    user, press, colleague, store
):
    await colleague("/contract add N-1 gresten units=6")
    changed = await user.type("/contract edit N-1 units=7")
    await colleague(
        "/contract erase N-1 confirm=yes",
        "/contract add N-1 gresten units=8",
        "/contract edit N-1 units=9",
    )
    await press(changed, "Undo")
    assert (await register.get(store, "N-1")).units == 9


async def test_undoing_as_a_whole_takes_only_the_contracts_that_it_listed(
    user, press, colleague, do, store
):
    for ref in "AB":
        await do(f"/contract add {ref} gresten units=6")
    await do("/contract handover U1 U3")
    await colleague("/contract edit B units=7")
    preview = await user.type("/fristbot undo")
    await colleague("/contract undo B")
    assert "2 restored" in text_of(await press(preview, "Undo it"))
    assert {contract.owner for contract in await everything_in(store)} == {"U3"}


async def test_a_typed_undo_does_not_take_a_change_made_after_its_preview(ask, do, store):
    await do("/contract add A gresten units=6")
    await do("/contract edit A units=7")
    await do("/fristbot undo")
    await do("/contract edit A units=8")
    assert not (await ask("/fristbot undo confirm=yes"))["ok"]
    assert (await register.get(store, "A")).units == 8


async def test_a_form_asks_before_it_overwrites_what_a_colleague_has_entered(
    user, slack, press, colleague, store
):
    await colleague("/contract add A gresten Huber units=6")
    form = await user.open_form("/contract edit A")
    await colleague("/contract edit A units=9")
    await user.submit(form, units="7")
    assert (await register.get(store, "A")).units == 9
    assert "Units: 9 → 7" in text_of(slack.responses[-1])
    await press(slack.responses[-1], "Save")
    assert (await register.get(store, "A")).units == 7


async def test_a_form_is_not_stored_on_a_later_contract_with_that_reference(user, colleague, store):
    await colleague("/contract add A gresten Huber units=6")
    form = await user.open_form("/contract edit A")
    await colleague("/contract erase A confirm=yes", "/contract add A gresten Gruber units=6")
    await user.submit(form, units="7")
    assert (await register.get(store, "A")).units == 6


async def test_a_typed_confirmation_replaces_only_the_notice_that_it_was_asked_about(
    ask, do, colleague, store, portfolio
):
    await colleague("/contract notice F-301 given=2026-12-01")
    await ask("/contract notice F-301 given=2026-12-10")
    await colleague("/contract edit F-301 notice-given=2026-11-30")
    assert not (await ask("/contract notice F-301 given=2026-12-10 confirm=yes"))["ok"]
    assert str((await register.get(store, "F-301")).notice_given) == "2026-11-30"
    await do("/contract notice F-301 given=2026-12-10 confirm=yes")


async def test_a_follow_up_that_is_done_stays_done_when_its_request_comes_again(
    user, colleague, do, portfolio
):
    command = "/deadlines add G-101 2027-01-15 anrufen"
    await user.type(command)
    await colleague("/deadlines done G-101 follow-up")
    await user.replay()
    assert "Marked as done" in text_of(await do(command))
    assert (await do("/deadlines kind=follow-up"))["values"]["count"] == 0
    await do("/deadlines add G-101 2027-01-15 schreiben")
    assert (await do("/deadlines kind=follow-up"))["values"]["count"] == 1


@pytest.fixture
async def valuation(user, colleague, travel):
    travel("2026-03-10 10:00")
    await colleague("/contract add C cable Huber fee=100 fee-year=2025 start=2020-01-01")
    return await user.type("/contract C")


async def test_apply_does_not_store_another_fee_than_it_showed(valuation, press, colleague, store):
    await colleague("/contract edit C fee=120 fee-year=2025")
    again = await press(valuation, "Apply")
    assert (await register.get(store, "C")).fee == 120
    assert "€ 120.00 → € 124.21" in text_of(again)
    await press(again, "Save")
    assert str((await register.get(store, "C")).fee) == "124.21"


async def test_apply_still_works_after_a_note_or_a_new_owner(valuation, press, colleague, store):
    await colleague("/contract note C angerufen", "/contract take C")
    await press(valuation, "Apply")
    assert str((await register.get(store, "C")).fee) == "103.51"


async def test_waive_does_not_reach_a_later_contract_with_that_reference(
    user, press, colleague, do
):
    await colleague(f"/contract add N {OWING} customer=Huber")
    claim = await user.type("/surcharge due N")
    await colleague("/contract erase N confirm=yes", f"/contract add N {OWING} customer=Gruber")
    assert "another contract than the one you saw: N · Gruber" in text_of(
        await press(claim, "Waive")
    )
    assert (await do("/surcharge due N"))["values"]["due"] == "1400.00"


async def test_a_proposal_is_not_saved_over_what_a_colleague_has_recorded_since(
    user, press, colleague, store, portfolio
):
    proposal = await user.write("F-301 hat heute gekündigt")
    await colleague("/contract edit F-301 months=36 consumer=no")
    assert "than when you saw it" in text_of(await press(proposal, "Save"))
    assert (await register.get(store, "F-301")).notice_given is None


async def test_the_form_for_erasing_leaves_a_contract_that_has_changed(user, colleague, store):
    await colleague("/contract add A gresten Huber units=6")
    await user.open_form("/contract erase")
    form = await user.choose(user.view, "@contract", "A")
    await colleague("/contract edit A customer=Gruber")
    await user.submit(form, confirm="yes")
    assert await refs_in(store) == ["A"]


async def test_revoke_under_an_old_calendar_address_leaves_the_new_one(user, press):
    old, new = [await user.type("/deadlines feed") for _time in range(2)]
    assert "replaced already" in text_of(await press(old, "Revoke"))
    assert "address is revoked" in (await press(new, "Revoke"))["text"]


@pytest.mark.parametrize("verb", ["erase", "undo"])
async def test_a_name_that_finds_another_contract_now_confirms_nothing(ask, colleague, store, verb):
    await colleague('/contract add X-1 gresten "Otto Lang" units=6')
    await ask(f'/contract {verb} "Otto Lang"')
    await colleague(
        "/contract edit X-1 customer=Kurz", '/contract add X-2 gresten "Otto Lang" units=6'
    )
    assert "X-2" in (await ask(f'/contract {verb} "Otto Lang" confirm=yes'))["error"]
    assert await refs_in(store) == ["X-1", "X-2"]


async def test_an_open_preview_does_not_vouch_for_a_likeness(ask, do, colleague):
    await colleague('/contract add Z gresten "Karl Baur" units=6')
    await ask("/contract erase Z")
    assert "likeness" in (await ask('/contract erase "Karl Bauer" confirm=yes'))["error"]
    await do('/contract erase "Karl Bauer" confirm=yes')


@pytest.mark.parametrize(
    "command", ["/contract erase Q confirm=yes", "/contract settle before=2026-12-01 confirm=yes"]
)
async def test_a_request_that_found_nothing_does_nothing_when_it_comes_again(
    user, colleague, do, command
):
    await user.type(command)
    await colleague(f"/contract add Q {OWING}")
    await user.replay()
    assert (await do("/surcharge due Q"))["values"]["due"] == "1400.00"


async def test_a_letter_is_made_once_for_one_request(user, slack, colleague):
    await colleague(f"/contract add Q {OWING}")
    await user.type("/contract letter Q kind=claim")
    await user.replay()
    assert len(slack.files) == 1


async def test_done_does_not_swallow_a_follow_up_that_was_added_since(
    user, press, colleague, do, portfolio
):
    mine = await user.type("/deadlines add G-101 2027-01-20 anrufen")
    await colleague("/deadlines add G-101 2027-01-20 stornieren")
    again = await press(mine, "Done")
    assert "anrufen · stornieren" in text_of(again)
    assert (await do("/deadlines kind=follow-up"))["values"]["count"] == 1
    await press(again, "Save")
    assert (await do("/deadlines kind=follow-up"))["values"]["count"] == 0


async def test_done_does_not_reach_a_later_contract_with_that_reference(user, press, colleague, do):
    card = await user.type("/contract add N gresten Huber units=6 connected=2026-08-31")
    await colleague(
        "/contract erase N confirm=yes",
        "/contract add N gresten Fremd units=6 connected=2026-08-31",
    )
    assert "N · Fremd" in text_of(await press(card, "Done"))
    assert (await do("/deadlines kind=wiring"))["values"]["count"] == 1


async def test_the_form_lists_a_customers_contracts_before_it_erases_them(user, colleague, store):
    await colleague(*(f"/contract add {ref} gresten Huber units=6" for ref in "AB"))
    await user.open_form("/contract erase")
    form = await user.choose(user.view, "@contract", "A")
    await user.submit(form, confirm="yes", whole_customer="yes")
    assert await refs_in(store) == ["A", "B"]


async def test_a_form_asks_before_it_replaces_a_colleagues_isp_entry(
    user, slack, colleague, store, portfolio
):
    form = await user.open_form("/contract isp G-102")
    await colleague("/contract isp G-102 unit=5 isp=B start=2026-12-01")
    await user.submit(form, unit="5", isp="C", start="2026-12-01")
    assert [each.isp for each in (await register.get(store, "G-102")).services] == ["B"]
    assert "(B) from 1 December 2026 → " in text_of(slack.responses[-1])


async def test_apply_asks_once_the_first_day_has_moved(valuation, press, travel, store):
    travel("2026-04-01 10:00")
    again = await press(valuation, "Apply")
    assert ("1 May 2026" in text_of(again), (await register.get(store, "C")).fee) == (True, 100)


async def test_apply_works_days_later_while_the_first_day_stays(valuation, press, travel, store):
    travel("2026-03-31 10:00")
    await press(valuation, "Apply")
    assert str((await register.get(store, "C")).fee) == "103.51"


async def test_skip_asks_before_it_gives_up_more_than_it_showed(valuation, press, colleague, store):
    await colleague("/contract edit C fee=1000 fee-year=2025")
    await press(valuation, "Skip")
    assert (await register.get(store, "C")).fee_year == 2025


async def test_undo_works_from_under_a_note_and_tells_of_a_letter(
    valuation, press, colleague, store
):
    applied = await press(valuation, "Apply")
    await colleague("/contract note C angerufen", "/contract letter C kind=index")
    assert "<@U2> has made a letter since" in text_of(await press(applied, "Undo"))
    contract = await register.get(store, "C")
    assert (contract.fee, [event.text for event in contract.events]) == (100, ["angerufen"])
