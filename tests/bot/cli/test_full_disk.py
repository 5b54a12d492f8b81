"""A full disk and a killed process: the cause is named, and no half file or hidden copy stays."""

import errno
import os
import subprocess
import sys
from datetime import date
from pathlib import Path

import pytest

from bot.cli.output_folder import OutputFolder
from bot.cli.questions import save_files
from bot.commands.dispatch import dispatch
from bot.operations.base.request import Request
from reminders import register
from reminders.storage import files
from reminders.storage.database import Actor
from tests.support.helpers import ROOT, import_files, many_contracts

NO_ROOM = OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))


@pytest.fixture
def environment(environment, tmp_path):
    (tmp_path / "temporary").mkdir()
    return environment | {"TMPDIR": str(tmp_path / "temporary")}


def hidden_in(folder):
    return list(folder.rglob(".fristbot-*"))


@pytest.mark.parametrize("name", ["list.csv", "list.json", "list.xlsx", "list.ics"])
async def test_an_export_that_finds_no_room_leaves_the_earlier_one(fristbot, store, tmp_path, name):
    await import_files(store, many_contracts(900))
    (tmp_path / name).write_text("earlier")
    result = await fristbot.run("export", name, LARGEST_FILE="40000")
    assert result.status == 1
    assert f"{name} is not written. The disk is full" in result.error
    assert (tmp_path / name).read_text() == "earlier"
    assert hidden_in(tmp_path) == []


@pytest.mark.parametrize("room", ["4000", "40000"])
async def test_a_backup_names_the_full_disk(fristbot, sites, tmp_path, room):
    await sites("U1")
    result = await fristbot.run("backup", "backup.db", LARGEST_FILE=room)
    assert (result.status, "The disk is full" in result.error) == (1, True)
    assert not (tmp_path / "backup.db").exists()


@pytest.mark.parametrize("room", ["40000", "400000"])
async def test_an_import_names_the_full_disk_and_stores_nothing(fristbot, store, tmp_path, room):
    (tmp_path / "list.csv").write_text(many_contracts(900))
    result = await fristbot.run("import", "list.csv", LARGEST_FILE=room)
    assert (result.status, "The disk is full" in result.error) == (1, True)
    assert await register.count(store) == 0


async def test_the_doctor_fails_while_nothing_can_be_stored(fristbot, sites):
    await sites("U1")
    result = await fristbot.run("doctor", LARGEST_FILE="40000")
    assert result.status == 1
    assert "✗ Nothing can be stored" in result.out


async def test_a_run_whose_letters_find_no_room_says_that_it_is_stored(
    store, portfolio, tmp_path, monkeypatch
):
    def write_half_of_a_large_file(path, content):
        with path.open("wb") as file:
            file.write(content[:20_000])
        if content[20_000:]:
            raise NO_ROOM

    request = Request(store, Actor("cli"), "en", today=date(2026, 3, 10))
    reply = await dispatch("/valuation run confirm=yes", request)
    monkeypatch.setattr(Path, "write_bytes", write_half_of_a_large_file)
    said = " ".join(
        each.render("en") for each in save_files(reply, OutputFolder.create(tmp_path / "out"))
    )
    assert "letters.docx is not written. The disk is full" in said
    assert "is stored: Valuation 2026 is applied" in said
    assert [path.name for path in (tmp_path / "out").iterdir()] == ["valuation-2026-billing.xlsx"]


@pytest.mark.parametrize("error", [NO_ROOM, ZeroDivisionError()])
async def test_a_failure_after_storing_says_that_the_change_is_stored(
    ask, store, portfolio, monkeypatch, error
):
    async def failing(*_arguments):
        raise error

    monkeypatch.setattr("bot.operations.parts.contract_changes.brief_card", failing)
    assert "The change is stored" in (await ask("/contract edit G-102 units=9"))["error"]
    assert (await register.get(store, "G-102")).units == 9


def leave_behind(folder):
    """Kill a process in the middle of writing a file."""
    script = (
        "import os, sys, pathlib; from reminders.storage.files import replacing\n"
        "with replacing(pathlib.Path(sys.argv[1], 'copy.db')) as new:\n"
        "    new.write_text('customers'); os.kill(os.getpid(), 9)"
    )
    subprocess.run([sys.executable, "-c", script, folder], cwd=ROOT, check=False)
    [left] = hidden_in(folder)
    return left


@pytest.mark.parametrize("command", [("backup", "next.db"), ("restore", "first.db", "--replace")])
async def test_what_a_killed_process_left_is_listed_and_then_cleared(
    fristbot, sites, tmp_path, command
):
    await sites("U1")
    await fristbot.run("backup", "first.db")
    left = leave_behind(tmp_path / "temporary")
    assert str(left) in (await fristbot.run("doctor")).out
    assert (await fristbot.run(*command)).status == 0
    assert hidden_in(tmp_path) == []


def test_only_an_abandoned_scratch_folder_is_cleared(tmp_path):
    of_a_release, of_the_user = tmp_path / ".fristbot-x1y2z3ab", tmp_path / ".fristbot-settings"
    for file in (of_a_release / "new", of_the_user / "new", of_the_user / "notes"):
        file.parent.mkdir(exist_ok=True)
        file.write_text("something")
    with files.replacing(tmp_path / "first") as in_use:
        in_use.write_text("half")
        files.save_as_new(tmp_path / "second", b"whole")
        assert in_use.exists()
    assert hidden_in(tmp_path) == [of_the_user]
