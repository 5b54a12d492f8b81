import pytest

from reminders import register
from tests.support.helpers import TODAY, asked_on, exported, import_files
from tests.support.user import text_of

pytestmark = pytest.mark.usefixtures("portfolio")


async def units(store):
    return (await register.get(store, "G-102")).units


async def test_each_undo_goes_one_change_back_and_is_in_the_history(store, do):
    before = await exported(store, "json")
    for count in (10, 8):
        await do(f"/contract edit G-102 units={count}")
    await do("/contract undo G-102")
    assert await units(store) == 10
    await do("/contract undo G-102")
    assert await exported(store, "json") == before
    history = await do("/contract history G-102")
    assert (history["values"], "U1 undid Units: 12 → 10" in history["entries"][0][0]) == (
        {"count": 5},
        True,
    )


async def test_undoing_an_addition_is_asked_back_and_removes_the_contract(store, ask, do):
    assert "removes it" in (await ask("/contract undo G-102"))["error"]
    await do("/contract undo G-102 confirm=yes")
    assert await register.get(store, "G-102") is None


@pytest.mark.parametrize(
    "command", ["/contract undo G-102", "/contract undo G-102 change=2", "/fristbot undo confirm"]
)
async def test_what_a_colleague_changed_since_is_named_and_left(store, ask, do, command):
    await do("/contract edit G-102 units=10")
    await do("/contract edit G-102 units=8", me="U2")
    assert "U2" in (await ask(command))["error"]
    assert await units(store) == 8


async def test_an_import_is_undone_as_a_whole_but_for_what_others_changed(store, do):
    rows = "ref,family,units\nG-101,gresten,7\nG-102,gresten,7\nN-1,gresten,4\nN-2,gresten,4"
    assert (await import_files(store, rows)).stored
    await do("/contract edit G-102 units=8", me="U2")
    await do("/contract edit N-2 units=5", me="U2")
    preview = await do("/fristbot undo", me="test")
    assert preview["values"] == {"restored": 1, "removed": 1, "left": 2}
    assert await register.count(store) == 7
    assert "G-102 by U2" in text_of(await do("/fristbot undo confirm", me="test"))
    found = {ref: await register.get(store, ref) for ref in ("G-101", "G-102", "N-1", "N-2")}
    assert [contract and contract.units for contract in found.values()] == [6, 8, None, 5]


async def test_a_hand_over_is_undone_and_then_nothing_is_left_to_undo(store, ask, do):
    before = await exported(store, "json")
    await do("/contract handover U0000000001 U0000000002")
    await do("/fristbot undo confirm=yes")
    assert await exported(store, "json") == before
    assert "no change" in (await ask("/fristbot undo"))["error"]


async def test_the_command_line_is_one_user_and_its_last_change_the_last_entered(store):
    await asked_on(store, TODAY, "/contract edit G-101 units=7", "cli:one")
    await asked_on(store, TODAY.replace(year=2025), "/contract edit G-102 units=7", "cli:one")
    answer = await asked_on(store, TODAY, "/fristbot undo confirm", "cli:other")
    assert "21 December 2025" in answer["headline"]
    assert ((await register.get(store, "G-101")).units, await units(store)) == (7, 12)


@pytest.mark.parametrize("heard", [True, False])
async def test_the_channel_hears_of_an_undo_if_it_heard_of_the_change(do, scheduler, slack, heard):
    await do("/contract notice F-301 today")
    if heard:
        await scheduler.run_pass()
    await do("/contract undo F-301")
    await scheduler.run_pass()
    posted = text_of(slack.posted_to("CTEAM"))
    assert ("Notice was given" in posted, "A change was undone" in posted) == (heard, heard)
