"""What is planned anew, and in which order."""

import pytest

from reminders.planning import planner, rules, steps
from tests.support.helpers import import_files, many_contracts

OWNER = ("DU1", "G", "isp-signup", "2027-01-29")
RULE = b"""
def due(start):
    return start + 14, _("Due: {day}", day=start)
"""


@pytest.mark.parametrize(
    ("old", "new", "is_the_same"),
    [
        (b"start):", b'start):  # A comment.\n    """And its docstring."""', True),
        (b"Due: ", b"It is due on ", True),
        (b"start + 14", b"(\n        start + 14\n    )", True),
        (b"14", b"15", False),
        (b"+", b"-", False),
    ],
)
def test_only_what_code_does_is_a_rule(old, new, is_the_same):
    assert (rules.meaning(RULE.replace(old, new)) == rules.meaning(RULE)) == is_the_same


@pytest.mark.parametrize("changes_a_rule", [False, True])
async def test_only_a_changed_rule_has_contracts_planned_anew(
    site, pass_at, monkeypatch, changes_a_rule
):
    await pass_at("2026-12-22 10:01")
    monkeypatch.setitem(steps.DEFAULT_STEPS, "isp-signup", (37,))
    monkeypatch.setattr(rules, "_as_written", lambda: "next-release")
    if changes_a_rule:
        monkeypatch.setattr(rules, "_as_meant", lambda: "other-rules")
    assert await pass_at("2026-12-23 10:00") == [OWNER] * changes_a_rule


@pytest.mark.parametrize("entered", ["before", "after"])
async def test_an_urgent_reminder_overtakes_an_import_that_is_still_bundled(
    store, do, slack, pass_at, travel, monkeypatch, entered
):
    monkeypatch.setattr(planner, "CHUNK", 10)
    monkeypatch.setattr(planner, "BREAK_SECONDS", 0.03)
    adding = "/contract add G gresten units=12 connected=2026-01-29 wired=2026-03-02 owner=U9"
    if entered == "before":
        await do(adding)
        await pass_at("2026-12-22 10:00")
    travel("2026-12-30 10:00")
    await import_files(store, many_contracts(300))
    if entered == "after":
        await do(adding)
    behind, post = [], slack.chat_postMessage
    monkeypatch.setattr(planner, "next_due", counted(planner.next_due, behind))
    slack.chat_postMessage = lambda channel, **message: post(channel, chunks=len(behind), **message)
    await pass_at("2026-12-30 10:01")
    assert slack.posted_to("U9")[-1]["chunks"] < len(behind) - 1
    assert [len(slack.posted_to(owner)) for owner in ("U1", "U2", "U3")] == [1, 1, 1]


def counted(function, calls):
    def count(*arguments):
        calls.append(arguments)
        return function(*arguments)

    return count
