"""Index updates. The files are synthetic, in the format of Statistics Austria's open data."""

from dataclasses import replace
from decimal import Decimal

import pytest
from aiohttp import web
from aiohttp.test_utils import TestServer

from bot.service import index_updates
from calculators.base.periods import Period
from reminders.health.status import check_health
from tests.support.index_files import ARRIVED, official
from tests.support.processes import eventually

LABELS = "code;name\nVPIZR-202610;Okt.26\nVPIZR-202611;Nov.26 (vorl.)\n"


@pytest.fixture
async def statistics(integration):
    files = {}
    for series, dataset in index_updates.DATASETS.items():
        files |= {f"{dataset}.csv": official(series), f"{dataset}_C-VPIZR-0.csv": LABELS}

    async def serve(request):
        text = files.get(request.match_info["name"])
        return web.Response(status=503) if text is None else web.Response(text=text)

    app = web.Application()
    app.router.add_get("/{name}", serve)
    async with TestServer(app) as server:
        yield str(server.make_url("/")), files


async def test_an_update_brings_a_provisional_month_and_settles_the_one_before(
    store, statistics, do
):
    question = "/valuation index 100 VPI2015 2025-10 2026-11"
    assert (await do(question))["values"] == {"fee": None}
    result = await index_updates.update(store, statistics[0])
    assert (result.faults, len(result.fresh)) == ([], 8)
    assert store.index.get("VPI2015", Period(2026, 11)) == replace(ARRIVED, provisional=True)
    assert not store.index.get("VPI2015", Period(2026, 10)).provisional
    assert "provisional" in " ".join((await do(question))["notes"])
    assert (await index_updates.update(store, statistics[0])).fresh == []


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (None, "HTTP 503"),
        ("<html>Wartung</html>", "no header row"),
        (official("VPI2015")[:-8], "cut off"),
        (official("VPI2015")[:-20], "cut off"),
        (official("VPI2015").partition("VPIZR-202601")[0], "stale"),
        (official("VPI2015", "1448,0"), "implausible"),
        (official("VPI2020"), "implausible"),
    ],
    ids=lambda value: str(value)[:12],
)
async def test_a_bad_download_changes_nothing_and_is_reported(store, statistics, content, cause):
    url, files = statistics
    files[f"{index_updates.DATASETS['VPI2015']}.csv"] = content
    before = [value for value in store.index if value.series == "VPI2015"]
    await index_updates.update(store, url)
    assert [value for value in store.index if value.series == "VPI2015"] == before
    assert cause in (await check_health(store)).index_fault


async def test_only_one_of_two_replicas_checks_for_new_values(store, statistics):
    assert [await index_updates.update_when_due(store, statistics[0]) for _ in "ab"] == [
        True,
        False,
    ]


async def test_the_server_updates_by_itself(fristbot, statistics, store):
    await fristbot.serve(FRISTBOT_INDEX_URL=statistics[0])

    async def updated():
        await store.refresh()
        return store.index.published("VPI2025", Period(2026, 11))

    assert (await eventually(updated)).value == Decimal("104.4")
