"""Planning a large register against the release, and after an upgrade that changes no rule."""

import asyncio
import shutil
import subprocess
import sys
from pathlib import Path
from statistics import median

from tests.benchmarks.portfolios import varied_contracts
from tests.support.helpers import ROOT

RELEASE, SIZE, ROUNDS = "c6afaab", 100_000, 3
PACKAGES = ("bot", "calculators", "reminders")


async def run(fristbot, tree, *line):
    """With the code in ``tree``, on a database of that tree's own."""
    own = {"PYTHONPATH": str(tree), "FRISTBOT_DATABASE_URL": f"sqlite:///{tree}/work.db"}
    done = await asyncio.to_thread(
        subprocess.run,
        [sys.executable, *line],
        env=fristbot.full_environment(own),
        cwd=tree,
        check=True,
        stdout=subprocess.PIPE,
    )
    return done.stdout


async def plan(fristbot, tree):
    return map(float, (await run(fristbot, tree, Path(__file__).with_name("plan_once.py"))).split())


def lay_out(release, ours):
    release.mkdir()
    archive = subprocess.check_output(["git", "archive", RELEASE, *PACKAGES], cwd=ROOT)
    subprocess.run(["tar", "x"], input=archive, cwd=release, check=True)
    for package in PACKAGES:
        shutil.copytree(ROOT / package, ours / package)
    subprocess.run([sys.executable, "-m", "compileall", "-q", release, ours], check=True)


def upgrade(tree):
    """A comment in every file, other wording in the calculators, and new code outside them."""
    for file in tree.rglob("*.py"):
        code = "" if {"calculators", "planning", "storage"} & {*file.parts} else "NEW = 1\n"
        file.write_text(f"{file.read_text()}# New.\n{code}".replace('_("Offer a', '_("Propose a'))


async def measure(bench):
    async with bench.installation() as fristbot:
        (file := fristbot.folder / "contracts.csv").write_text(varied_contracts(SIZE))
        trees = fristbot.folder / "release", fristbot.folder / "ours"
        lay_out(*trees)
        seconds = {tree: [] for tree in trees}
        for tree in trees:
            await run(fristbot, tree, "-m", "bot", "import", file)
            shutil.copy(tree / "work.db", tree / "imported.db")
        for tree in trees * ROUNDS:
            shutil.copy(tree / "imported.db", tree / "work.db")
            planned, took = await plan(fristbot, tree)
            assert planned == SIZE
            seconds[tree].append(took)
        theirs, ours = (median(seconds[tree]) for tree in trees)
        bench.compare(f"Planning {SIZE:,}; the release", ours, theirs, "s", most=0.33)
        upgrade(trees[1])
        planned, _took = await plan(fristbot, trees[1])
        bench.report(
            "Planned anew after an upgrade without a new rule", planned, "contracts", most=0
        )
