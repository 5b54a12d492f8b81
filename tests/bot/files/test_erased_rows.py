"""A later list does not add an erased contract again, unless someone says so."""

import pytest

from reminders import register
from tests.support.helpers import everything_in, faults_of, import_files
from tests.support.user import text_of

SITES = "ref,family,units,connected\nG-1,gresten,6,2026-01-30\nG-2,gresten,6,2026-01-30"
SERVICES = "ref,unit,isp,start\nG-1,1,Kraftnetz,2026-03-01\nG-2,1,Kraftnetz,2026-03-01"


@pytest.fixture(autouse=True)
async def erased(store, do):
    await import_files(store, SITES, SERVICES)
    await do("/contract erase G-1 confirm=yes")


@pytest.mark.parametrize("files", [(SITES, SERVICES), (SERVICES,), (SITES.replace("1,g", "1,x"),)])
async def test_its_rows_are_left_out_and_named(store, files):
    report = await import_files(store, *files)
    assert faults_of(report) == []
    assert [each.ref for each in await everything_in(store)] == ["G-2"]
    notes = [note.render("en") for note in report.as_reply().answer.notes]
    assert "Left out, as they were erased: G-1" in notes


async def test_after_it_is_typed_in_a_list_updates_it(store, do):
    await do("/contract add G-1 gresten units=6")
    assert (await import_files(store, SITES, SERVICES)).changed == 1


async def test_the_command_line_has_a_flag(store, fristbot, tmp_path):
    (tmp_path / "list.csv").write_text(SITES)
    await fristbot.run("import", "list.csv")
    assert await register.count(store) == 1
    await fristbot.run("import", "list.csv", "--add-erased")
    assert await register.count(store) == 2


async def test_slacks_preview_has_a_button(store, user, slack):
    slack.downloads["list.csv"] = SITES.encode()
    file = {"name": "list.csv", "url_private": f"{slack.url}/files/list.csv"}
    await user.submit(await user.open_form("/contract import"), files=[file])
    assert "they were erased: G-1" in text_of(user.view)
    await user.press(user.view, "Add the erased again")
    assert await register.count(store) == 1
    await user.submit(user.view)
    assert await register.count(store) == 2
