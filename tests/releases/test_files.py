"""Each release's exports, backup and manifest, with today's code and an empty database."""

import pytest

from bot.slack.manifest import manifest
from tests.releases import dumps
from tests.releases.pinned import gist
from tests.support.helpers import exported, faults_of, import_files


@pytest.fixture
def database_url(each_database_url):
    return each_database_url


@pytest.mark.parametrize("format_", ["csv", "json", "xlsx"])
async def test_an_export_imports_whole(release, store, format_):
    report = await import_files(store, (release.folder / f"export.{format_}").read_bytes())
    assert faults_of(report) == []
    assert release.as_it_exported(await exported(store, "json")) == release.pinned("export.json")


async def test_a_backup_restores_whole_and_repeats_nothing(
    release, fristbot, store, scheduler, slack, tmp_path
):
    release.leave_slack_as_it_did(slack, "sqlite.json")
    await dumps.load(f"sqlite:///{tmp_path}/backup.db", release.folder / "backup.sql")
    assert (await fristbot.run("restore", "backup.db")).status == 0
    assert release.as_it_exported(await exported(store, "json")) == release.pinned("export.json")
    before, (_moment, waiting) = len(slack.messages), release.pinned("sqlite.json")["later"][0]
    await scheduler.run_once(0)
    assert gist(slack.messages[before:], release.later_kinds) == waiting


def test_an_installed_manifest_names_only_what_still_exists(release, rulebook):
    def names(app):
        commands = {command["command"] for command in app["features"]["slash_commands"]}
        return commands | {
            (step, side, name)
            for step, definition in app["functions"].items()
            for side in ("input_parameters", "output_parameters")
            for name in definition[side]
        }

    assert names(release.pinned("manifest.json")) <= names(manifest(rulebook, "en", workflows=True))
