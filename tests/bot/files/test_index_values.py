"""Index values from a file. The official one is synthetic."""

from dataclasses import replace

import pytest

from bot.files.importing.index_values import values_from_file
from calculators.answer import Refusal
from calculators.index.table import shipped_index
from tests.support.index_files import ARRIVED, official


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
