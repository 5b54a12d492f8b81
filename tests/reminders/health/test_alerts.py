"""What the team channel hears of the bot itself."""

import pytest
from sqlalchemy import func, update

from reminders.storage import schema

pytestmark = pytest.mark.usefixtures("site")


def alerts_in(slack):
    return [m["text"] for m in slack.posted_to("CTEAM") if "needs attention" in m["text"]]


async def test_a_reminder_that_is_stuck_for_a_day_is_named_once_a_day(pass_at, slack):
    slack.refusing["DU1"] = "service_unavailable"
    for moment in ("2026-12-22 10:01", "2026-12-23 09:00"):
        await pass_at(moment)
    assert alerts_in(slack) == []
    for moment in ("2026-12-23 10:30", "2026-12-23 15:00"):
        await pass_at(moment)
    (alert,) = alerts_in(slack)
    assert all(word in alert for word in ("<@U1>", "service_unavailable", "G · ISP contracts"))
    slack.refusing.clear()
    assert len(await pass_at("2026-12-24 09:00")) == 1
    assert len(alerts_in(slack)) == 1


async def test_a_faulty_contract_is_named_in_an_alert(store, pass_at, slack):
    facts = func.replace(schema.contracts.c.facts, "gresten", "vanished")
    async with store.database.write() as connection:
        await connection.execute(update(schema.contracts).values(facts=facts))
    await pass_at("2026-12-22 10:01")
    assert alerts_in(slack) == []
    await pass_at("2026-12-23 10:02")
    assert "cannot be worked out: 1 (G)" in alerts_in(slack)[0]
