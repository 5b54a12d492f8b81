"""Every upgrade has the contracts planned anew, which repeats no reminder and loses none."""

from datetime import date, timedelta
from itertools import count

import pytest

from reminders.planning import rules, steps

OWNER = ("DU1", "G", "isp-signup", "2027-01-29")
TEAM = ("CTEAM", *OWNER[1:])
CLAIM = ("DU1", "G", "claim", "2300.00")


@pytest.fixture
def upgrade(monkeypatch):
    releases = count()

    def upgrade():
        release = f"release-{next(releases)}"
        monkeypatch.setattr(rules, "_program_hash", lambda: release)

    return upgrade


@pytest.mark.parametrize("changed", ["steps.py", "data/vpi.csv", "holidays"])
def test_the_code_the_shipped_index_and_the_holidays_all_count(changed, tmp_path, monkeypatch):
    (tmp_path / "data").mkdir()
    monkeypatch.setattr(rules, "_PACKAGES", [tmp_path])
    uncached = rules._program_hash.__wrapped__
    before = uncached()
    assert uncached() == before
    if changed == "holidays":
        monkeypatch.setattr(rules, "version", {"holidays": "999"}.get)
    else:
        (tmp_path / changed).write_text("# New.")
    assert uncached() != before


@pytest.mark.parametrize("is_upgraded", [False, True])
async def test_only_an_upgrade_has_contracts_planned_anew(
    site, pass_at, upgrade, monkeypatch, is_upgraded
):
    await pass_at("2026-12-22 10:01")
    monkeypatch.setitem(steps.DEFAULT_STEPS, "isp-signup", (37,))
    if is_upgraded:
        upgrade()
    assert await pass_at("2026-12-23 10:00") == [OWNER] * is_upgraded


async def test_with_an_upgrade_before_every_pass_each_step_falls_once(site, pass_at, upgrade):
    posted = {}
    for day in (date(2026, 12, 22) + timedelta(n) for n in range(1, 44)):
        for time in ("07:00", "10:00"):
            upgrade()
            if found := await pass_at(f"{day} {time}"):
                posted[f"{day} {time}"] = sorted(found)
    assert posted == {
        "2026-12-23 07:00": [OWNER],
        "2026-12-30 10:00": [OWNER],
        "2027-01-15 10:00": [OWNER],
        "2027-01-22 10:00": [TEAM, OWNER],
        "2027-01-28 10:00": [TEAM, OWNER],
        "2027-01-29 10:00": [TEAM, OWNER],
        "2027-02-01 10:00": [CLAIM],
    }


async def test_a_deadline_that_passed_before_the_upgrade_still_gets_its_message(
    site, pass_at, upgrade
):
    await pass_at("2026-12-22 10:01")
    upgrade()
    assert sorted(await pass_at("2027-02-10 10:00")) == [TEAM, CLAIM, OWNER]
    upgrade()
    assert await pass_at("2027-02-11 10:00") == []


@pytest.mark.parametrize("fault", ["service_unavailable", "drop"])
async def test_a_post_that_waits_during_an_upgrade_arrives_once(
    site, pass_at, persist, slack, upgrade, fault
):
    slack.fail("chat.postMessage", fault)
    await pass_at("2026-12-22 10:01")
    upgrade()
    assert await persist() == [OWNER]
