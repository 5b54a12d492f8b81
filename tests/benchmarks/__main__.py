"""Measure fristbot against its targets, and fail if one is missed."""

import asyncio
import sys
from argparse import ArgumentParser

from tests.benchmarks import parts, table

USUAL_PARTS = {
    "answers": parts.answers,
    "latency": parts.latency,
    "lists": parts.lists,
    "busy": parts.busy,
    "bulk": parts.bulk,
    "billing": parts.billing,
    "reminder": parts.reminder,
}
PARTS = {**USUAL_PARTS, "postgresql": parts.postgresql}


async def print_table(names, size):
    """Print each row as soon as it is measured, and return how many miss their target."""
    print(table.HEADING, flush=True)
    missed = 0
    for name in names:
        async for row in PARTS[name](size):
            print(row, flush=True)
            missed += not row.is_met
    return missed


def main():
    parser = ArgumentParser(prog="python -m tests.benchmarks", description=__doc__)
    parser.add_argument(
        "parts",
        nargs="*",
        default=list(USUAL_PARTS),
        help=f"any of {', '.join(PARTS)}; all but the last, if left out",
    )
    parser.add_argument("--contracts", type=int, default=20_000, help="the size of the register")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(PARTS):
        parser.error(f"there is no part {min(unknown)}; choose from {', '.join(PARTS)}")
    if missed := asyncio.run(print_table(arguments.parts, arguments.contracts)):
        sys.exit(f"Targets missed: {missed}")


if __name__ == "__main__":
    main()
