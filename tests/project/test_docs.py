import re

import pytest

from bot.operations.base.operation import COMMANDS
from bot.settings import Settings
from reminders.planning.steps import DEFAULT_STEPS
from tests.project import generated
from tests.support.helpers import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
TEXTS = {str(page.relative_to(ROOT)): page.read_text(encoding="utf-8") for page in PAGES}
EXAMPLE = re.compile(rf"`(/(?:{'|'.join(COMMANDS)}) [^`]+)`(?: → ((?:\w+ [\w.-]*\w(?:, )?)+))?")
PLACEHOLDER = re.compile(r"…|REF|TOPIC|@|FILE")
EXAMPLES = [
    (name, *match.groups())
    for name, text in TEXTS.items()
    for match in EXAMPLE.finditer(text)
    if not PLACEHOLDER.search(match[1])
]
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


@pytest.fixture
def rulebook(rulebook, request):
    own = "own-terms" in request.node.name
    return (
        Settings(terms_dir=ROOT / "docs" / "examples" / "own-terms").rulebook() if own else rulebook
    )


@pytest.mark.parametrize(("page", "command", "result"), EXAMPLES)
async def test_an_example_gives_what_the_page_says(ask, portfolio, page, command, result):
    answer = await ask(command)
    if not answer["ok"]:
        opens_a_form = len(command.split()) == 2 and "is missing" in answer["error"]
        assert not result, answer
        assert opens_a_form or command.startswith(NEED_MORE_THAN_THE_SAMPLE), answer
    said = dict(pair.split() for pair in result.split(", ") if pair) if result else {}
    assert {name: str(answer["values"][name]).lower() for name in said} == said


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
