"""The preview of a wide list stays within Slack's limits."""

import pytest

from bot.slack.views.import_preview import Upload, preview
from tests.support.helpers import import_files
from tests.support.limits import view_faults


@pytest.mark.parametrize("language", ["de", "en"])
async def test_each_menu_offers_the_parts_and_all_menus_fit(store, language):
    header = ";".join(["ref", "family", "units", "customer", *(f"Feld {n}x" for n in range(80))])
    rows = (f"K-{n};gresten;6;{'Ö' * 80}" + f";{'ü' * 30}" * 80 for n in range(30))
    report = await import_files(store, "\n".join([header, *rows]), preview=True)
    view = preview(report.as_reply(), report, Upload([], None), store.rulebook, language)
    offered = {option["value"] for option in view["blocks"][-1]["element"]["options"]}
    assert {"street", "first_name", "cycle_fee"} <= offered
    assert view_faults(view) == []
