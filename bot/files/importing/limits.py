"""How much a file may hold."""

from typing import NamedTuple

from calculators.answer import Refusal
from calculators.text import _

MB = 1_000_000


class Limits(NamedTuple):
    size: int
    unpacked: int
    rows: int

    def check_size(self, size: int) -> None:
        if size > self.size:
            raise Refusal(_("The file is larger than {limit} MB.", limit=self.size // MB))

    def check_rows(self, rows: int) -> None:
        if rows > self.rows:
            raise Refusal(_("The file has more than {limit:num} rows.", limit=self.rows))


COMMAND_LINE = Limits(size=300 * MB, unpacked=1000 * MB, rows=2_000_000)
SLACK = Limits(size=10 * MB, unpacked=100 * MB, rows=50_000)
