"""Limit how much a file may hold, and what reading it may cost."""

from typing import NamedTuple

from calculators.answer import Refusal
from calculators.text import _

MB = 1_000_000
MOST_SHEETS = 100
MOST_COLUMNS = 500
CELLS_A_ROW = 200


class FileLimits(NamedTuple):
    size: int
    unpacked: int
    rows: int
    entries: int = 100_000
    """A contract may have this many events or ISP contracts, as the work grows fast with them."""

    def check_size(self, size: int) -> None:
        if size > self.size:
            raise Refusal(_("The file is larger than {limit} MB.", limit=self.size // MB))

    def check_unpacked(self, size: int) -> None:
        if size > self.unpacked:
            reason = _("Unpacked, the file is larger than {limit} MB.", limit=self.unpacked // MB)
            raise Refusal(reason)

    def check_extent(self, rows: int, cells: int) -> None:
        if rows > self.rows:
            raise Refusal(_("The file has more than {limit:num} rows.", limit=self.rows))
        if cells > self.rows * CELLS_A_ROW:
            raise too_wide()

    def check_entries(self, number: int) -> None:
        if number > self.entries:
            reason = _(
                "A contract can have {limit:num} events or ISP contracts here.", limit=self.entries
            )
            raise Refusal(reason)


def too_wide() -> Refusal:
    return Refusal(_("The file has too many columns or sheets. Delete stray cells."))


def memory_for(size: int) -> int:
    return 600 * MB + 12 * size


def seconds_for(size: int) -> int:
    """Return the seconds of processor time that reading a file of that size may take."""
    return 6 + 10 * size // MB


COMMAND_LINE = FileLimits(size=300 * MB, unpacked=1000 * MB, rows=2_000_000)
SLACK = FileLimits(size=10 * MB, unpacked=100 * MB, rows=50_000, entries=500)
INVOICES_IN_SLACK = FileLimits(size=50 * MB, unpacked=500 * MB, rows=500_000)
"""A year's invoice lines of 20,000 contracts are about 300,000 rows, or 30 MB of CSV."""
