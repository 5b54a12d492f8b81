"""The formats of an export."""

from calculators.arguments import Choice


class Format(Choice):
    XLSX = "xlsx", None, "excel"
    CSV = "csv"
    JSON = "json"
    ICS = "ics", None, "ical"
