import json
import re

import pytest

from bot.commands.dispatch import dispatch
from bot.operations.base.request import Request
from bot.replies.terminal import Terminal
from bot.settings import Settings
from reminders.planning.steps import DEFAULT_STEPS
from reminders.storage.database import Actor
from tests.project import generated
from tests.project.examples import examples_in, uncompared_figures_in
from tests.support.helpers import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
TEXTS = {str(page.relative_to(ROOT)): page.read_text(encoding="utf-8") for page in PAGES}
EXAMPLES = [(page, example) for page, text in TEXTS.items() for example in examples_in(text)]
NEED_MORE_THAN_THE_SAMPLE = (
    "/contract erase",
    "/deadlines abo",
    "/deadlines feed",
    "/deadlines reopen",
    "/contract invoiced",
    "/contract waive",
    "/contract undo",
    "/fristbot undo",
    "/fristbot rückgängig",
)


def cases(*, quoted):
    return [
        pytest.param(example, id=f"{page}-{example.typed}")
        for page, example in EXAMPLES
        if bool(example.quoted_lines) == quoted
    ]


@pytest.fixture(scope="module")
def own_rulebook():
    return Settings(terms_dir=ROOT / "docs" / "examples" / "own-terms").rulebook()


@pytest.fixture
def rulebook(rulebook, own_rulebook, request):
    return own_rulebook if "own-terms" in request.node.name else rulebook


@pytest.mark.parametrize("example", cases(quoted=False))
async def test_an_example_gives_what_the_page_says(ask, portfolio, example):
    answer = await ask(example.typed)
    if not answer["ok"]:
        opens_a_form = len(example.typed.split()) == 2 and "is missing" in answer["error"]
        assert not example.has_result, answer
        assert opens_a_form or example.typed.startswith(NEED_MORE_THAN_THE_SAMPLE), answer
    assert {name: str(answer["values"][name]).lower() for name in example.values} == example.values
    if example.reading:
        assert (answer.get("proposal") or answer["command"]) == example.reading


@pytest.mark.parametrize("example", cases(quoted=True))
async def test_a_quoted_answer_has_the_lines_that_the_bot_prints(store, portfolio, capsys, example):
    Terminal("de").show(await dispatch(example.typed, Request(store, Actor("U1"), "de", "U1")))
    printed = capsys.readouterr().out.replace("\xa0", " ").splitlines()
    assert [line for line in example.quoted_lines if line not in printed] == [], printed


async def test_the_json_in_the_manual_has_the_values_of_its_command(do):
    text = TEXTS["docs/asking.md"]
    answer = await do(re.search(r'^fristbot ask --json .*"(.+)"$', text, re.MULTILINE)[1])
    shown = json.loads(re.search(r'^{"ok": true.*', text, re.MULTILINE)[0])
    assert shown["values"].items() <= answer["values"].items()
    assert shown["steps"][0]["clause"] == answer["steps"][0]["clause"]


def test_every_figure_and_day_beside_an_example_is_compared():
    # The figures beside the commands on the page about speed are measured times, not answers.
    pages = {page: text for page, text in TEXTS.items() if page != "docs/performance.md"}
    uncompared = {page: found for page, t in pages.items() if (found := uncompared_figures_in(t))}
    assert uncompared == {}, "put a result after an arrow, and other figures in another paragraph"


@pytest.mark.parametrize(
    ("text", "uncompared"),
    [
        ("`/surcharge 6 2` → surcharge 466.67, kept 2", []),
        ("| 5 | 14 days | `/term withdrawal costs=2027-01-11` → renewed_due 2027-01-25 |", []),
        ("`/surcharge 6 2` is private.\n\nThe handling fee is 65.00.", []),
        ("| 5 | 14 days | `/term withdrawal costs=2027-01-11` |", ["5", "14"]),
        ("| `/surcharge 6 2` | 466.67 |", ["466.67"]),
        ("`/surcharge 6 2` → 466.67", ["466.67"]),
        ("`/surcharge 6 2` → surcharge 466.67, which is € 560,00 gross", ["€ 560,00"]),
        ("`/surcharge G-101` counts the units.\nThere are 2.", ["2"]),
        ("By 28 February: `/term F-301` → term_end 2027-03-03", ["28 February"]),
        ("`/term F-301` ergibt den 3.3.2027.", ["3.3.2027"]),
    ],
)
def test_a_figure_that_is_not_compared_is_found(text, uncompared):
    assert uncompared_figures_in(text) == uncompared


def anchors_of(page):
    headings = re.findall(r"^#+ (.+)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def test_every_link_leads_somewhere():
    links = [
        ((ROOT / name).parent / path if path else ROOT / name, anchor)
        for name, text in TEXTS.items()
        for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)", text)
    ]
    assert [page for page, _anchor in links if not page.exists()] == []
    assert [
        (page, anchor) for page, anchor in links if anchor and anchor not in anchors_of(page)
    ] == []


def test_generated_files_are_current():
    stale = [p for p, text in generated.files().items() if p.read_text(encoding="utf-8") != text]
    assert stale == [], "run `make docs`"


def test_every_setting_is_documented():
    names = [f.alias or f"FRISTBOT_{name.upper()}" for name, f in Settings.model_fields.items()]
    assert [name for name in names if f"`{name}`" not in TEXTS["docs/running.md"]] == []


def test_the_documented_steps_are_the_defaults():
    rows = re.findall(r"^\| `([a-z-]+)` \|.*\| ([\d, ]+) \|$", TEXTS["docs/reminders.md"], re.M)
    assert {kind: tuple(map(int, days.split(","))) for kind, days in rows} == DEFAULT_STEPS


async def test_the_alerts_use_metrics_that_exist(fristbot):
    _status, metrics = await (await fristbot.serve()).get("/metrics")
    used = set(re.findall(r"fristbot_\w+", (ROOT / "deploy" / "alerts.yaml").read_text()))
    assert used - set(re.findall(r"fristbot_\w+", metrics)) == set()
