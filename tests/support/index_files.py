"""Synthetic files in the format of Statistics Austria's open data."""

from decimal import Decimal

from calculators.base.periods import Period
from calculators.index.table import IndexValue, shipped_index

NOVEMBER = {"VPI2010": "160,3", "VPI2015": "144,8", "VPI2020": "133,9", "VPI2025": "104,4"}
ARRIVED = IndexValue("VPI2015", Period(2026, 11), Decimal("144.8"), provisional=False)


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
