import json
from textwrap import wrap

import pytest

from tests.support.helpers import DATA


@pytest.mark.cold_start
async def test_ask_prints_a_line_for_each_question(fristbot):
    result = await fristbot.run("ask", "--json", "-", stdin="/surcharge 6 2\n/term ftth 30.2.25\n")
    answer, refusal = map(json.loads, result.out.splitlines())
    assert answer["values"] == {
        "surcharge": "466.67",
        "total": "966.67",
        "kept": 2,
        "required_isps": 3,
    }
    assert (refusal["ok"], result.status) == (False, 1)
    assert "no such day" in result.error


async def test_import_deadlines_and_export(fristbot):
    files = (DATA / "services.csv", DATA / "contracts.csv")
    assert "5 new" in (await fristbot.run("import", "--dry-run", *files)).out
    assert "5 new" in (await fristbot.run("import", *files)).out
    listed = await fristbot.run("deadlines", "--json", "--days", "1", "--today", "30.1.2027")
    assert [(d["ref"], d["kind"], d["due"]) for d in json.loads(listed.out)] == [
        ("G-101", "isp-signup", "2027-01-30"),
        ("F-301", "term-info", "2027-01-31"),
    ]
    await fristbot.run("export", "register.xlsx")
    assert "5 unchanged" in (await fristbot.run("import", "register.xlsx")).out


@pytest.mark.cold_start
@pytest.mark.parametrize("today", ["2026-12-21", "2028-02-29"])
async def test_the_demo_reminds_and_answers_and_leaves_real_data_alone(
    fristbot, travel, tmp_path, slack, today
):
    travel(f"{today} 06:00")
    result = await fristbot.run("demo", stdin="/surcharge G-101\n")
    assert result.status == 0
    assert "3 of 5 ISP contracts so far" in result.out
    assert "Surcharge: € 920.00" in result.out
    assert (list(tmp_path.rglob("*.db")), slack.calls) == ([], [])


@pytest.mark.parametrize("today", ["2026-01-02", "2026-04-01", "2026-12-31", "2027-07-15"])
async def test_the_demo_opens_on_one_screen_and_shows_a_check_a_run_and_a_letter(
    fristbot, travel, today
):
    travel(f"{today} 10:00")
    result = await fristbot.run("demo", stdin="\n" * 5, FRISTBOT_LANGUAGE="de")
    opening, _prompt, rest = result.out.partition("beendet die Demo")
    assert sum(len(wrap(line, 80)) or 1 for line in opening.splitlines()) <= 22
    assert all(part in opening for part in ("3 von 5", "Vorschau Wertsicherung", "€ 665,60"))
    assert "F-302 · Anschluss Größing 6: Eine Erhöhung wird nicht verrechnet" in opening
    assert all(part in rest for part in ("ist angewendet", "freundlichen Grüßen", "── An "))


@pytest.mark.parametrize(
    ("arguments", "settings", "cause"),
    [
        (["serve"], {"SLACK_BOT_TOKEN": ""}, "fristbot demo"),
        (["serve"], {"SLACK_SIGNING_SECRET": ""}, "SLACK_APP_TOKEN"),
        (["serve"], {"FRISTBOT_REMIND_AT": "25:00"}, "FRISTBOT_REMIND_AT"),
        (["deadlines"], {"FRISTBOT_DATABASE_URL": "mysql://x"}, "sqlite:///FILE"),
        (["import", "nothing.csv"], {}, "nothing.csv cannot be read"),
        (["export", "no/folder.csv"], {}, "is missing"),
        (["restore", DATA / "services.csv"], {}, "no fristbot database"),
        (["index", "update"], {}, "turned off"),
    ],
)
async def test_a_refusal_names_its_cause(fristbot, arguments, settings, cause):
    result = await fristbot.run(*arguments, **settings)
    assert (result.status, result.out) == (1, "")
    assert cause in result.error
    assert "Traceback" not in result.error


async def test_what_is_overdue_is_listed_only_on_request(fristbot, do):
    await do("/contract add X gresten units=6 connected=2025-06-02 wired=2025-07-01")
    overdue = await fristbot.run("deadlines", "--overdue", "--json")
    assert [(row["kind"], row["due"]) for row in json.loads(overdue.out)] == [
        ("claim", "2026-06-03")
    ]
    assert json.loads((await fristbot.run("deadlines", "--json")).out) == []
