"""Index updates. The files are synthetic, in the format of Statistics Austria's open data."""

from dataclasses import replace
from decimal import Decimal

import pytest
from aiohttp import web
from aiohttp.test_utils import TestServer

from bot.files.importing.index_values import values_from_file
from bot.service import index_updates
from calculators.answer import Refusal
from calculators.index.table import IndexValue, shipped_index
from calculators.periods import Period
from reminders.delivery.health import health
from tests.support.processes import eventually

NOVEMBER = {"VPI2010": "160,3", "VPI2015": "144,8", "VPI2020": "133,9", "VPI2025": "104,4"}
ARRIVED = IndexValue("VPI2015", Period(2026, 11), Decimal("144.8"), provisional=False)
LABELS = "code;name\nVPIZR-202610;Okt.26\nVPIZR-202611;Nov.26 (vorl.)\n"


def official(series, november=None):
    points = {
        str(v.period).replace("-", ""): str(v.value).replace(".", ",")
        for v in shipped_index()
        if v.series == series
    } | {"202611": november or NOVEMBER[series]}
    lines = ["C-VPIZR-0;C-VPICOICOP18_5-0;F-VPIMZVM;F-VPIMZBM"]
    for period, value in points.items():
        lines += [f"VPIZR-{period};VPICOICOP18-01;1,00000;999,00000"]
        lines += [f"VPIZR-{period};VPICOICOP18-0;1,00000;{value}0000"]
    return "\n".join([*lines, ""])


@pytest.fixture
async def statistics():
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
    assert cause in (await health(store)).index_fault


async def test_of_two_replicas_one_looks(store, statistics):
    assert [await index_updates.update_when_due(store, statistics[0]) for _ in "ab"] == [
        True,
        False,
    ]


@pytest.mark.parametrize(
    "content",
    [
        "series,period,value\nVPI2015,2026-11,144.8\n",
        "\ufeffValue;Series;Period\r\n144,8;VPI 2015;11.2026\r\n",
        official("VPI2015"),
    ],
    ids=["plain", "Excel", "official"],
)
def test_a_file_gives_its_values(content):
    last = values_from_file("download.csv", content.encode(), None, shipped_index())[-1]
    assert replace(last, provisional=False) == ARRIVED


@pytest.mark.parametrize("row", ["VPI2015,2026-13,144.8", "VPI2015,2026-11,-1", "X,2026-11,1"])
def test_a_bad_row_is_named(row):
    with pytest.raises(Refusal) as refusal:
        values_from_file("own.csv", f"series,period,value\n{row}".encode(), None, shipped_index())
    assert "Line 2" in refusal.value.reason.render("en")


async def test_the_server_updates_by_itself(fristbot, statistics, store):
    await fristbot.serve(FRISTBOT_INDEX_URL=statistics[0])

    async def updated():
        await store.refresh()
        return store.index.published("VPI2025", Period(2026, 11))

    assert (await eventually(updated)).value == Decimal("104.4")
