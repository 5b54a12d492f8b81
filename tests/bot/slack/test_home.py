from tests.support.user import text_of


async def test_it_shows_my_deadlines_and_on_request_the_teams(someone, slack, portfolio):
    user = someone("U0000000001")
    home = await user.open_home()
    assert all(part in text_of(home) for part in ("G-101", "2 of 3", "€ 466.67"))
    assert "G-102" not in text_of(home)
    await user.press(home, "Whole team")
    assert "G-102" in text_of(slack.homes[user.id])


async def test_it_is_brought_up_to_date_after_a_button(user, slack, do):
    await do("/contract add X gresten units=4 connected=2026-06-25")
    home = await user.open_home()
    assert "Within a week" in text_of(home)
    await user.press(home, "Done")
    assert "Within a week" not in text_of(slack.homes["U1"])


async def test_a_new_team_is_shown_how_to_begin(user):
    home = await user.open_home()
    await user.press(home, "Add a contract")
    view = await user.choose(user.view, "family", "gresten")
    await user.submit(view, ref="G", units="6")
    assert "Added: G" in text_of(user.view)
    await user.press(home, "Help")
    assert "/surcharge 6 2" in text_of(user.view)
