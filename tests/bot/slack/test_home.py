from tests.support.user import text_of


async def test_home_shows_my_deadlines_and_on_request_the_teams(someone, slack, portfolio):
    user = someone("U0000000001")
    home = await user.open_home()
    assert all(part in text_of(home) for part in ("G-101", "2 of 3", "€ 466.67"))
    assert "G-102" not in text_of(home)
    await user.press(home, "Whole team")
    assert "G-102" in text_of(slack.homes[user.id])


async def test_home_is_brought_up_to_date_after_a_button(user, slack, do):
    await do("/contract add X gresten units=4 connected=2026-06-25")
    home = await user.open_home()
    assert "Within a week: 1" in text_of(home)
    await user.press(home, "Open")
    await user.press(user.view, "Done")
    assert "Nothing is due" in text_of(slack.homes["U1"])


async def test_the_week_goes_by_urgency_and_euros_and_ends_with_routine(user, do):
    await do("/contract add FEE cable fee=50 fee-year=2026 start=2024-12-22")
    await do("/contract add SMALL gresten units=4 connected=2025-12-23 wired=2026-01-05")
    await do("/contract add LARGE gresten units=12 connected=2025-12-28 wired=2026-01-05")
    await do("/contract add CALL gresten units=4")
    await do("/deadlines add CALL heute anrufen")
    await do("/deadlines add LARGE 23.12.2026 anrufen")
    text = text_of(await user.open_home())
    parts = ["*CALL*", "*LARGE*", "*SMALL*", "Routine: 1 × Service fee (€ 27.00)"]
    assert sorted(parts, key=text.index) == parts
    assert (text.count("*LARGE*"), "FEE" in text) == (1, False)


async def test_the_search_opens_a_card(user, portfolio):
    home = await user.open_home()
    search = home["blocks"][0]["elements"][0]
    assert await user.options(search["action_id"], "mühl") == ["G-101"]
    await user.press_button(home, "b0", search | {"selected_option": {"value": "G-101"}})
    assert "2 of 3 ISP contracts" in text_of(user.view)


async def test_a_new_team_is_shown_how_to_begin(user):
    home = await user.open_home()
    assert all(step in text_of(home) for step in ("1. Bring in", "2. Give each"))
    await user.press(home, "Add a contract")
    view = await user.choose(user.view, "family", "gresten")
    await user.submit(view, ref="G", units="6")
    assert "Added: G" in text_of(user.view)
    await user.press(home, "Help")
    assert "/surcharge 6 2" in text_of(user.view)
