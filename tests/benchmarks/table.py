"""The rows of the table of results, each with its target."""

from typing import NamedTuple

HEADING = (
    "| Measure; against | Time | Against | Ratio | Peak memory | Target | Verdict |\n"
    "|---|--:|--:|--:|--:|---|---|"
)


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    """The most memory that fristbot's process held."""


class Row(NamedTuple):
    name: str
    cost: Cost
    seconds_against: float
    target: str
    is_met: bool
    remark_on_memory: str = ""

    def __str__(self):
        cells = (
            self.name,
            _duration(self.cost.seconds),
            _duration(self.seconds_against),
            f"{self.cost.seconds / self.seconds_against:.2f}",
            f"{self.cost.megabytes:.0f} MB{self.remark_on_memory}",
            self.target,
            "met" if self.is_met else "**missed**",
        )
        return f"| {' | '.join(cells)} |"


def inside_a_second(name, cost):
    return Row(name, cost, 1, "≤ 1 s", cost.seconds <= 1)


def ratio(name, cost, seconds_against, *, most):
    return Row(name, cost, seconds_against, f"≤ {most}", cost.seconds <= most * seconds_against)


def ratio_and_memory(name, cost, seconds_against, *, most, megabytes):
    is_met = cost.seconds <= most * seconds_against and cost.megabytes < megabytes
    return Row(name, cost, seconds_against, f"≤ {most}, under {megabytes} MB", is_met)


def in_proportion(name, large, small, *, most):
    """Return a row that holds both time and memory to the same ratio."""
    growth = large.megabytes / small.megabytes
    is_met = large.seconds <= most * small.seconds and growth <= most
    return Row(name, large, small.seconds, f"both ≤ {most}", is_met, f", {growth:.2f} times")


def _duration(seconds):
    return f"{seconds * 1000:.1f} ms" if seconds < 0.1 else f"{seconds:.2f} s"
