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


def own(*rows, header="series,period,value"):
    return values_from_file("own.csv", "\n".join([header, *rows]).encode(), None, shipped_index())


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (
            "VPI2016,2026-11,144.8",
            "Line 2: There is no index series VPI2016. Did you mean VPI2015? Values are known for "
            "VPI2010, VPI2015, VPI2020, VPI2025.",
        ),
        ("VPI 96,2026-11,200", "Did you mean VPI1996?"),
        ("VPI2090,2091-01,100.2", "no index series VPI2090"),
        ("VPI2025,2016-11,104.4", "VPI2025 begins with 2025"),
        ("VPI2025,2025,104.4", "its value is 100"),
        ("VPI2015,2026.1,144.8", "January or October"),
    ],
)
def test_what_does_not_exist_is_refused(row, cause):
    with pytest.raises(Refusal) as refusal:
        own(row)
    assert cause in refusal.value.reason.render("en")


def test_an_official_file_is_not_named_after_a_series_that_does_not_exist():
    with pytest.raises(Refusal) as refusal:
        values_from_file("OGD_vpi16c18.csv", official("VPI2015").encode(), None, shipped_index())
    assert "no index series VPI2016" in refusal.value.reason.render("en")


def test_two_columns_of_values_are_refused():
    with pytest.raises(Refusal, match="two columns"):
        own("VPI2015,2026-11,144.8,133.9", header="series,period,value,Value")


def test_an_older_series_and_a_german_mark_are_taken():
    [value] = own("VPI2005,2026-11,175.5,ja", header="series,period,value,vorläufig")
    assert (value.series, value.provisional) == ("VPI2005", True)


@pytest.mark.parametrize(
    ("row", "warning"),
    [("VPI2015,2026-11,1448", "implausible"), ("VPI2015,2027-11,148", "lies in the future")],
)
async def test_a_likely_slip_is_stored_with_a_warning(fristbot, tmp_path, row, warning):
    (tmp_path / "own.csv").write_text(f"series,period,value\n{row}")
    out = (await fristbot.run("index", "import", "own.csv")).out
    assert "1 new or revised" in out
    assert warning in out
