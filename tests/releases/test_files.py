"""The release's exports, backup and manifest, with today's code and an empty database."""

import pytest

from bot.slack.manifest import manifest
from tests.releases import dumps
from tests.releases.pinned import (
    FOLDER,
    as_the_release_exported,
    gist,
    leave_as_the_release_did,
    pinned,
)
from tests.support.helpers import exported, faults_of, import_files


@pytest.fixture
def database_url(each_database_url):
    return each_database_url


@pytest.mark.parametrize("format_", ["csv", "json", "xlsx"])
async def test_an_export_imports_whole(store, format_):
    report = await import_files(store, (FOLDER / f"export.{format_}").read_bytes())
    assert faults_of(report) == []
    assert as_the_release_exported(await exported(store, "json")) == pinned("export.json")


async def test_a_backup_restores_whole_and_repeats_nothing(
    fristbot, store, scheduler, slack, tmp_path
):
    leave_as_the_release_did(slack, "sqlite.json")
    await dumps.load(f"sqlite:///{tmp_path}/backup.db", FOLDER / "backup.sql")
    assert (await fristbot.run("restore", "backup.db")).status == 0
    assert as_the_release_exported(await exported(store, "json")) == pinned("export.json")
    before, (_moment, waiting) = len(slack.messages), pinned("sqlite.json")["later"][0]
    await scheduler.run_once(0)
    assert gist(slack.messages[before:]) == waiting


def test_an_installed_manifest_names_only_what_still_exists(rulebook):
    def names(app):
        commands = {command["command"] for command in app["features"]["slash_commands"]}
        return commands | {
            (step, side, name)
            for step, definition in app["functions"].items()
            for side in ("input_parameters", "output_parameters")
            for name in definition[side]
        }

    assert names(pinned("manifest.json")) <= names(manifest(rulebook, "en", workflows=True))
