"""Today's code takes over what the release at 7ffccd6 stored, and the buttons that it posted."""

from datetime import date
from decimal import Decimal

import pytest

from reminders import register
from tests.releases.pinned import SCHEMA_0006
from tests.releases.story_0006 import OFFICE_LIST
from tests.support.user import buttons_of, text_of
from tests.support.word import text_in


@pytest.fixture
def release():
    return SCHEMA_0006


@pytest.fixture
def environment(environment):
    return environment | {"FRISTBOT_LETTER_TEMPLATE": str(SCHEMA_0006.folder / "letterhead.docx")}


@pytest.fixture
def replies(seen):
    return dict(seen["replies"])


async def test_fees_claims_settings_and_histories_have_the_same_values(do, seen):
    for question, theirs in seen["answers"]:
        figures = {name: value for name, value in theirs["values"].items() if name != "text"}
        assert (await do(question))["values"].items() >= figures.items(), question


async def test_the_letters_that_were_made_are_in_the_history(do):
    for ref in ("C-1", "F-2", "G-2"):
        assert "made a letter" in text_of(await do(f"/contract history {ref}"))


async def test_a_letter_of_its_run_is_written_again_on_its_template(user, slack):
    await user.type("/contract letter C-1 kind=index year=2026")
    [file] = slack.files.values()
    for part in ("Hauptplatz 17", "€ 62,80", "ab 01.05.2026: € 65,00"):
        assert part in text_in(file["content"])


async def test_a_change_of_its_run_can_be_undone(do, store):
    await do("/fristbot undo confirm=yes")  # The hand-over.
    await do("/contract undo F-1")
    assert (await register.get(store, "F-1")).fee == 42


async def test_its_stored_preview_holds_a_typed_confirmation(ask, do):
    await do("/contract edit C-3 fee=90 fee-year=2025", me="U2")
    confirmation = "/valuation run year=2026 on=2026-12-01 confirm=yes"
    assert not (await ask(confirmation))["ok"]
    assert (await do(confirmation))["values"]["monthly"] == "3.16"


async def test_the_button_of_its_preview_applies_the_run(user, replies, store):
    await user.press(replies["run"], "Apply it")
    assert (await register.get(store, "C-3")).fee == Decimal("103.51")


async def test_its_undo_buttons_take_their_changes_back(someone, replies, store):
    await someone("U2").press(replies["added"], "Undo")
    await someone("U2").press(replies["changed"], "Undo")
    assert await register.get(store, "N-1") is None
    assert (await register.get(store, "G-2")).units == 12


async def test_its_undo_button_leaves_a_colleagues_later_contract(someone, replies, do, store):
    await do("/contract erase N-1 confirm=yes")
    await do("/contract add N-1 gresten units=9")
    await someone("U2").press(replies["added"], "Undo")
    assert (await register.get(store, "N-1")).units == 9


async def test_its_proposal_is_saved(user, replies, store):
    await user.press(replies["proposal"], "Save")
    assert (await register.get(store, "S-1")).notice_given == date(2026, 12, 15)


@pytest.mark.parametrize(
    ("name", "label", "question", "value", "wanted"),
    [
        ("erase", "Erase all 2", "/contract list West", "count", 0),
        ("settle", "Confirm", "/surcharge due", "due_net", "0.00"),
        ("fees", "Confirm", "/price C-4", "fee", "37.41"),
        ("undo all", "Undo it", "/contract B-1", "owner", "U3"),
        ("notice", "Replace it", "/contract F-2", "notice_given", "2026-12-10"),
    ],
)
async def test_its_confirmations_show_their_preview_again_and_then_store(
    user, slack, replies, do, name, label, question, value, wanted
):
    """They do not say what they showed, so nothing tells whether that still holds."""
    await user.press(replies[name], label)
    assert (await do(question))["values"][value] != wanted
    assert "from an earlier version" in text_of(slack.responses[-1])
    await user.press(slack.responses[-1], label.removesuffix(" all 2"))
    assert (await do(question))["values"][value] == wanted


async def test_the_buttons_of_its_answers(user, slack, seen):
    def shown():
        return [*slack.responses, *slack.views.values(), *slack.files]

    for message in seen["private"]:
        for block, button in buttons_of(message):
            if not any(verb in button["value"] for verb in ('"done"', '"snooze"')):
                before = len(shown())
                await user.press_button(message, block, button)
                assert len(shown()) > before, button
    assert "went wrong" not in text_of(shown())


async def test_remembered_columns_and_names_read_the_same_list_again(user, slack):
    slack.downloads["list.csv"] = OFFICE_LIST.replace("\nC-", "\nK-").encode()
    file = {"name": "list.csv", "url_private": f"{slack.url}/files/list.csv"}
    await user.submit(await user.open_form("/contract import"), files=[file])
    assert "3 new" in text_of(user.view)
    assert "Innendienst → <@U1>" in text_of(user.view)


async def test_a_contract_with_a_fee_dated_ahead_can_still_be_changed(do):
    await do("/contract note C-6 Rückruf")
    await do("/contract edit C-6 customer=Baden")
    assert (await do("/price C-6"))["values"]["fee"] == "35.00"


async def test_a_consumers_stored_term_of_36_months_ends_after_24(do):
    assert (await do("/term F-3"))["values"]["term_end"] == "2028-01-31"
