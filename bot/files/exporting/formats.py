"""Name the formats of an export."""

from calculators.arguments import Choice
from calculators.text import _


class Format(Choice):
    XLSX = "xlsx", None, "excel"
    CSV = "csv"
    JSON = "json"
    ICS = "ics", None, "ical"
    WORKBOOK = "workbook", _("Workbook for people"), "arbeitsmappe", "people", "lesbar"

    @property
    def ending(self) -> str:
        return Format.XLSX if self is Format.WORKBOOK else self
