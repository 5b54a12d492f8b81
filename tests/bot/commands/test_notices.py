"""Notice is given on an add-on or its base contract, and can be withdrawn."""

import json

import pytest
from sqlalchemy import select

from calculators.answer import Refusal
from calculators.notices.recording import Notices
from reminders import register
from reminders.register import news
from reminders.storage import outbox, schema
from tests.support.helpers import TODAY, exported, import_files

FIRST, LATER = "2024-02-10", "2026-05-20"
SCHOOL = "sorglos fee=800 months=36 activated=2021-05-04"
CABLE = "cable fee=30 fee-year=2024 start=2019-01-01"


@pytest.fixture
async def school(values):
    await values(FIRST, f"/contract add X {SCHOOL}")


@pytest.fixture
def ends(on):
    """Return the last days of the add-on and of the base contract."""

    async def ends():
        card = (await on(LATER, "/contract X"))["values"]
        valuation = (await on(LATER, "/valuation X"))["values"]
        return valuation["first_adjustment"], card.get("closed")

    return ends


async def test_a_first_notice_is_for_the_add_on_unless_told(values, school, ends):
    assert (await values(FIRST, f"/contract notice X {FIRST}"))["last_day"] == "2024-06-30"
    assert await ends() == ("2025-01-01", None)
    await values(FIRST, f"/contract notice X {FIRST} scope=both")
    assert (await ends())[1] == "2024-06-30"
    await values(FIRST, f"/contract notice X {FIRST} scope=add-on")
    assert await ends() == ("2025-01-01", None)


@pytest.mark.parametrize("first", [f"notice X {FIRST}", "edit X ended=2024-06-30"])
@pytest.mark.parametrize("who", ["cli:test", "U1"])
async def test_a_second_notice_ends_the_base_contract(values, school, ends, first, who):
    await values(FIRST, f"/contract {first}")
    assert (await values(LATER, f"/contract notice X {LATER}", who=who))["last_day"] == "2026-09-30"
    assert await ends() == ("2025-01-01", "2026-09-30")
    await values(LATER, "/contract notice X withdraw=yes")
    assert await ends() == ("2025-01-01", None)


async def test_a_later_list_does_not_revive_the_add_on(values, school, ends, store):
    await values(FIRST, f"/contract notice X {FIRST}")
    for changed in (1, 0):
        assert (await import_files(store, f"ref,notice_given\nX,{LATER}")).changed == changed
        assert await ends() == ("2025-01-01", "2026-09-30")


@pytest.mark.parametrize(
    ("correction", "closed"),
    [
        ("billing=yearly", "2024-12-31"),
        ("notice-given=2024-04-02", "2024-09-30"),
        ("notice-given=-", None),
        ("closed=2024-08-31", "2024-08-31"),
    ],
)
async def test_the_end_of_both_follows_a_correction(values, school, ends, correction, closed):
    await values(FIRST, f"/contract notice X {FIRST} scope=both")
    await values("2024-04-05", f"/contract edit X {correction}")
    assert (await ends())[1] == closed


async def test_a_new_booking_withdraws_the_notice_on_the_base_contract(values, school, ends):
    await values(FIRST, f"/contract notice X {FIRST}")
    await values(LATER, f"/contract notice X {LATER}")
    await values(LATER, f"/contract renew X start={LATER}")
    assert await ends() == (None, None)


async def test_a_withdrawn_notice_keeps_the_price_frozen(on, values, school):
    await values("2025-05-02", "/contract notice X 2025-05-02")
    await values("2025-09-20", "/contract apply X year=2026")
    answer = await on("2025-09-20", "/contract notice X withdraw=yes")
    assert "no longer applies" in answer["notes"][0]
    assert (await values(LATER, "/price X"))["fee"] == "800.00"


async def test_a_withdrawal_is_an_event_that_survives_an_export(on, values, store):
    await values(FIRST, f"/contract add X {CABLE}")
    await values(FIRST, f"/contract notice X {FIRST}")
    await values(FIRST, "/contract close X ended=2024-03-31")
    await values("2024-03-01", "/contract notice X withdraw=yes")
    assert (await values(LATER, "/price X"))["fee"] == "30.00"
    file = await exported(store, "json")
    event = {"event": "notice-withdrawn", "on": "2024-03-01", "given": FIRST}
    assert json.loads(file)["contracts"][0]["events"] == [event]
    assert (await import_files(store, file)).unchanged == 1
    await values("2024-03-01", "/contract undo X")
    assert (await values(LATER, "/price X"))["fee"] is None


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("", "can no longer be withdrawn"),
        ("on=2024-02-01", "before the notice"),
        ("on=2030-01-01", "still ahead"),
        ("given=2024-03-01", "Only the latest notice"),
        ("on=2024-03-31", None),
    ],
)
async def test_a_withdrawal_lies_between_the_notice_and_the_end(on, values, words, cause):
    await values(FIRST, f"/contract add X {CABLE}")
    assert "No notice" in (await on(FIRST, "/contract notice X withdraw=yes"))["error"]
    await values(FIRST, f"/contract notice X {FIRST}")
    answer = await on(LATER, f"/contract notice X withdraw=yes {words}")
    assert cause in answer["error"] if cause else answer["ok"]


async def test_the_channel_hears_of_each_notice_and_withdrawal(values, school, store):
    async def latest_news():
        columns = (schema.outbox.c[name] for name in outbox.Row._fields)
        async with store.database.read() as connection:
            rows = (await connection.execute(select(*columns).order_by(schema.outbox.c.id))).all()
        contract = await register.get(store, "X")
        return news.wording(outbox.Row(*rows[-1]), contract, store).render("en")

    await values(FIRST, f"/contract notice X {FIRST}")
    assert "to 30 June 2024" in await latest_news()
    await values(LATER, f"/contract notice X {LATER}")
    assert "base contract was given on 20 May 2026, to 30 September 2026" in await latest_news()
    await values(LATER, "/contract notice X withdraw=yes")
    assert await latest_news() == "The notice of 20 May 2026 is withdrawn."


async def test_a_notice_after_the_last_day_revives_nothing(on, values):
    await values(FIRST, f"/contract add X {CABLE}")
    await values(FIRST, f"/contract notice X {FIRST}")
    error = (await on(LATER, f"/contract notice X given={LATER}"))["error"]
    assert "last day is 31 March 2024" in error
    assert "withdraw=yes" in error
    assert (await values(LATER, "/contract notice X given=2024-03-05"))["last_day"] == "2024-04-30"


async def test_a_later_notice_does_not_postpone_an_add_on_that_runs_out(on, values, school):
    day = "2024-06-20"
    await values(FIRST, f"/contract notice X {FIRST}")
    assert "would replace it" in (await on(day, f"/contract notice X {day}", "U1"))["error"]
    assert "`scope=add-on`" in (await on(day, f"/contract notice X {day}"))["notes"][0]
    card = await values(day, f"/contract notice X {day} scope=both")
    assert (card["notice_given"], card["closed"]) == (FIRST, "2024-09-30")
    card = await values(day, f"/contract notice X {day} scope=add-on")
    assert (card["notice_given"], card.get("closed")) == (day, None)


@pytest.mark.parametrize("words", ["2024-02-01", "2024-02-12", "2024-06-20 confirm=yes"])
async def test_a_corrected_day_leaves_the_base_contract_running(values, school, words):
    await values(FIRST, f"/contract notice X {FIRST}")
    card = await values("2024-06-20", f"/contract notice X {words}")
    assert (card["notice_given"], card.get("closed")) == (words[:10], None)


@pytest.mark.parametrize(
    ("facts", "given", "other"),
    [
        (SCHOOL, FIRST, "on 31 May 2024, not on 30 June 2024"),
        (SCHOOL, "2024-03-01", None),
        (f"{SCHOOL} billing=monthly", FIRST, None),
        ("ftth fee=42 start=2024-01-01 months=24", FIRST, "on 31 January 2026, not on 31 December"),
        ("ftth fee=42 start=2024-01-02 months=24", FIRST, None),
    ],
)
async def test_the_other_reading_stands_beside_a_notice(on, values, facts, given, other):
    await values(given, f"/contract add X {facts}")
    for command in (f"/contract notice X {given}", "/contract X", "/contract letter X notice"):
        notes = " ".join((await on(given, command))["notes"])
        assert other in notes if other else "Other reading" not in notes


@pytest.mark.parametrize("consumer", ["yes", "no"])
async def test_a_consumers_notice_on_an_add_on_warns_of_the_law(on, values, consumer):
    await values(FIRST, f"/contract add X {SCHOOL} consumer={consumer}")
    for command in (f"/contract notice X {FIRST}", "/contract letter X notice"):
        notes = " ".join((await on(FIRST, command))["notes"])
        assert ("§ 135" in notes) == (consumer == "yes")


async def test_german_names_the_day_of_a_withdrawal_am(values, store):
    await values(FIRST, f"/contract add X {CABLE}")
    await values(FIRST, f"/contract notice X {FIRST}")
    contract = await register.get(store, "X")
    rule = store.rulebook.family("cable").notice_rule(contract, store.context(TODAY))
    with pytest.raises(Refusal) as refusal:
        Notices(contract, rule, None, TODAY).withdraw(TODAY)
    assert "`am`" in refusal.value.reason.render("de")
