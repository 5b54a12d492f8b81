"""A command loads only what it needs. The benchmark has the times."""

import pytest

SLOW_TO_LOAD = {
    "aiohttp",
    "alembic",
    "apscheduler",
    "docx",
    "prometheus_client",
    "slack_bolt",
    "sqlalchemy",
    "xlsxwriter",
}


@pytest.mark.cold_start
@pytest.mark.parametrize(
    ("arguments", "needed"),
    [
        (["--help"], {"sqlalchemy"}),
        (["ask", "/surcharge 6 2"], {"sqlalchemy"}),
        (["export"], {"sqlalchemy"}),
        (["index", "show"], {"sqlalchemy"}),
        # Its scratch copy is migrated, and the scheduler counts.
        (["remind", "--dry-run"], {"prometheus_client", "sqlalchemy"}),
    ],
)
async def test_a_command_imports_no_library_that_it_does_not_use(
    fristbot, store, arguments, needed
):
    result = await fristbot.run(*arguments, PYTHONPROFILEIMPORTTIME="1")
    imported = {line.rpartition("|")[2].strip() for line in result.error.splitlines()}
    assert (result.status, imported & SLOW_TO_LOAD) == (0, needed)
