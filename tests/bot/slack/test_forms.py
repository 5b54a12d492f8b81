from datetime import date

from bot.operations.catalogue import catalogue_of
from reminders import register
from tests.support.user import fields_of, text_of


async def test_a_command_alone_opens_a_form_that_answers(user, slack):
    view = await user.choose(await user.open_form("/price"), "@topic", "ftth")
    tariffs = [option["value"] for option in fields_of(view)["tariff"]["element"]["options"]]
    assert len(tariffs) == 5
    assert fields_of(view)["start"]["element"]["type"] == "datepicker"
    assert await user.submit(view, tariff="gigakraft 250") is None
    assert slack.responses[0]["text"] == (await user.type("/price ftth 250"))["text"]


async def test_every_topic_has_a_form_within_slacks_limits(user, slack, store):
    for command, topics in catalogue_of(store.rulebook).operations.items():
        with_inputs = [topic for topic in topics if topic.arguments]
        await user.press(await user.type(f"/{command} {with_inputs[0].name} help"), "form")
        for topic in with_inputs:
            view = await user.choose(user.view, "@topic", topic.name)
            assert {a.field for a in topic.arguments if a.required} <= set(fields_of(view))


async def test_an_error_stands_beside_its_field(user):
    view = await user.open_form("/surcharge gresten")
    reply = await user.submit(view, units="6", kept="zwei")
    assert reply["errors"] == {
        fields_of(view)["kept"][
            "block_id"
        ]: "ISP contracts kept is “zwei”, but must be a whole number."
    }


async def test_a_contract_is_found_as_one_types_and_fills_the_form(user, slack, portfolio):
    view = await user.open_form("/surcharge")
    assert (
        await user.suggestions(view, "muehl") == await user.suggestions(view, "MÜHL") == ["G-101"]
    )
    await user.submit(await user.choose(view, "@contract", "G-101"))
    assert "€ 466.67" in slack.responses[0]["text"]


async def test_an_answers_inputs_can_be_changed(user, slack):
    await user.press(await user.type("/surcharge 6 2"), "Change inputs")
    await user.submit(user.view, kept="1")
    assert "€ 933.33" in slack.responses[0]["text"]


async def test_an_answer_can_be_saved_as_a_contract(user, store):
    await user.press(await user.type("/term ftth 15.3.2025"), "Save as contract")
    assert "units" not in fields_of(user.view)
    assert await user.submit(user.view, ref="F-1", tariff="gigakraft 250") is None
    saved = await register.get(store, "F-1")
    assert (saved.start, saved.owner) == (date(2025, 3, 15), "U1")


async def test_the_kind_of_contract_decides_on_the_fields(user, store):
    view = await user.choose(await user.open_form("/contract add"), "family", "gresten")
    assert "errors" in await user.submit(view, ref="G", units="3")
    await user.submit(view, ref="G", units="6")
    assert "already" in text_of(await user.replay())
    assert (await register.get(store, "G")).units == 6


async def test_an_edit_form_changes_only_what_was_touched(user, store, portfolio, do):
    await user.press(await user.type("/contract G-101"), "Edit")
    await do("/contract edit G-101 units=8")
    await user.submit(user.view, wired=None, customer="Neu")
    site = await register.get(store, "G-101")
    assert (site.units, site.wired, site.customer, len(site.services)) == (8, None, "Neu", 4)


async def test_the_isp_form_says_which_day_is_meant(user, portfolio):
    await user.press(await user.type("/contract G-101"), "Record ISP")
    assert "day of signing" in fields_of(user.view)["start"]["hint"]["text"]


async def test_without_a_form_the_answer_says_what_is_missing(user, slack):
    slack.fail("views.open", "expired_trigger_id")
    assert "`start` is missing" in (await user.type("/term ftth"))["text"]


async def test_a_form_left_open_for_an_hour_answers_in_its_place(user, travel):
    view = await user.open_form("/surcharge gresten")
    travel("2026-12-21 11:00")
    await user.submit(view, units="6", kept="2")
    assert "€ 466.67" in text_of(user.view)
