import tomllib

import pytest

from tests.support.helpers import DATA

GROUPS = tomllib.loads((DATA / "cases.toml").read_text(encoding="utf-8"))
CASES = [case for group in GROUPS.values() for case in group]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["ask"])
async def test_answer(ask, case):
    answer = await ask(case["ask"])
    assert answer["ok"] is not case.get("refused", False), answer
    expected = {k: v for k, v in case.items() if k not in ("ask", "source", "says", "refused")}
    if answer["ok"]:
        values = {
            name: "null" if value is None else value for name, value in answer["values"].items()
        }
        assert {name: values[name] for name in expected} == expected
        assert any(step["clause"] for step in answer["steps"])
    words = answer.get("error") or " ".join(answer["notes"])
    assert [word for word in case.get("says", ()) if word not in words] == []


async def test_the_other_reading_is_silent_where_both_agree(do):
    assert not any("reading" in note for note in (await do("/term ftth start=2025-03-15"))["notes"])


async def test_german_reads_as_an_austrian_office_writes(do):
    assert (await do("/surcharge 6 1", language="de"))["steps"][1][
        "text"
    ] == "Entgelt insgesamt: € 1.433,33 netto"
    steps = (await do("/valuation index 500 VPI2015 2016-01 2022-12", language="de"))["steps"]
    assert "Jänner 2016" in steps[0]["text"]


@pytest.mark.parametrize(("start", "fee"), [("2020-09-30", "29.99"), ("2020-10-01", "30.00")])
async def test_a_cable_contract_older_than_the_general_terms_follows_its_sheet(do, start, fee):
    await do(f"/contract add X cable tariff=150 start={start}")
    assert (await do("/price X fees item=reactivation"))["values"]["one_off"] == fee
