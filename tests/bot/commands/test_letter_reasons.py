"""A letter gives its recipient the reason for each figure and each demand."""

import pytest

DAY = "2026-12-21"


async def test_heirs_return_the_equipment_only_if_they_do_not_take_over(on, values):
    await values(DAY, "/contract add X cable fee=40 fee-year=2026 start=2022-03-10")
    await values(DAY, "/contract close X ended=2026-12-10 cause=death learned=2026-12-18")
    letter = await on(DAY, "/contract letter X notice")
    assert "Tritt niemand in den Vertrag ein, geben Sie" in letter["values"]["text"]
    assert "Bearbeitungsentgelt" not in letter["values"]["text"]
    await values("2027-01-04", "/contract equipment X returned=2027-01-04")
    for answer in (letter, await on("2027-01-04", "/surcharge due X")):
        assert "heirs may take the contract over" in " ".join(answer["notes"])


@pytest.mark.parametrize("start", ["2026-11-10", "2026-05-10"])
async def test_a_claim_names_the_free_months_that_it_leaves_out(values, start):
    await values(DAY, f"/contract add X ftth tariff=250 start={start} months=24")
    await values(DAY, "/contract close X ended=2026-12-20 cause=none")
    text = (await values(DAY, "/contract letter X claim"))["text"]
    assert ("Gratismonate bis zum 09.02.2027" in text) == ("Gratis" in text) == ("-11-" in start)


@pytest.mark.parametrize(
    ("activated", "ended", "given", "which"),
    [
        ("2023-05-12", "2026-06-30", DAY, "erster"),
        ("2021-05-12", "2024-06-30", DAY, "nächster"),
        ("2023-05-12", "2026-06-30", "2026-09-01", None),
    ],
)
async def test_a_notice_on_the_base_contract_names_an_adjustment_before_its_end(
    values, activated, ended, given, which
):
    facts = f"activated={activated} months=36 ended={ended} fee=800 fees=today"
    await values(DAY, f"/contract add X sorglos {facts}")
    await values(DAY, f"/contract notice X {given}")
    text = (await values(DAY, "/contract letter X notice"))["text"]
    assert f"{which} Anpassungstermin ist der 01.01.2027" in text if which else "Anpass" not in text
