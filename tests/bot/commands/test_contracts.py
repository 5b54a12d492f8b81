import pytest

from bot.operations.base.operation import DECLARED
from bot.operations.catalogue import Catalogue, catalogue_of
from reminders import register

pytestmark = pytest.mark.usefixtures("portfolio")


@pytest.mark.parametrize(
    "typed",
    ["G-101", "g-101", "g101", "mühlbach", "MUEHL", "muhlb", "wohnanlage mühl", "show ref=G-101"],
)
async def test_a_contract_is_found_by_reference_or_part_of_the_name(do, typed):
    assert (await do(f"/contract {typed}"))["values"]["ref"] == "G-101"


async def test_an_ambiguous_name_or_part_of_a_reference_only_suggests(ask):
    assert "C-401 · Anschluss Baden 17 F-301" in (await ask("/term anschluss"))["error"]
    assert "Which contract" in (await ask("/contract edit S-20 fee=1"))["error"]


async def test_typed_arguments_override_stored_facts_for_one_answer(do):
    assert (await do("/surcharge G-101 kept=0"))["values"]["total"] == "1900.00"
    assert (await do("/surcharge G-101"))["values"]["total"] == "966.67"


@pytest.mark.parametrize(
    "typed",
    [
        "/surcharge exit F-301 leave=31.1.2027",
        "/surcharge größing 31.1.2027",
        "/surcharge F-301 exit 31.1.2027",
    ],
)
async def test_a_contract_stands_before_after_or_instead_of_the_topic(do, typed):
    assert (await do(typed))["values"] == {"residual": "86.94"}


async def test_a_numeric_reference_does_not_capture_two_numbers(do):
    await do("/contract add 6 gresten units=30")
    assert (await do("/surcharge 6"))["values"]["total"] == "6700.00"
    assert (await do("/surcharge 6 2"))["values"]["total"] == "966.67"


async def test_adding_makes_the_author_the_owner_and_refuses_a_second_time(do, ask):
    assert (await do("/contract add N-1 ftth Hof Nord tariff=250 start=1.3.2026"))["values"] == {
        "ref": "N-1",
        "customer": "Hof Nord",
        "family": "ftth",
        "owner": "U1",
        "tariff": "gigakraft 250",
        "start": "2026-03-01",
        "fee_today": "42.00",
        "fee_sure": True,
        "bound_until": "2028-02-29",
        "notice_by": "2028-01-31",
        "due": "0.00",
    }
    assert "already" in (await ask("/contract add n-1 gresten units=6"))["error"]


@pytest.mark.parametrize("change", ["units=99", "tariff=250", "wired=30.2.2027", "units="])
async def test_a_refused_edit_stores_nothing(store, ask, change):
    before = await register.get(store, "G-102")
    assert not (await ask(f"/contract edit G-102 customer=Other {change}"))["ok"]
    assert await register.get(store, "G-102") == before


async def test_an_empty_value_clears_a_fact(do):
    assert "wired" not in (await do("/contract edit G-101 wired="))["values"]


async def test_services_are_recorded_ended_and_removed(do):
    async def kept():
        return (await do("/surcharge G-101"))["values"]["kept"]

    await do("/contract isp G-101 Top 4 15.12.2026")
    assert await kept() == 3
    await do("/contract isp G-101 unit=top4 end=31.1.2027")
    assert await kept() == 2
    answer = await do("/contract isp G-101 Top 4 remove=yes")
    assert "removed: Top 4" in answer["headline"]


async def test_a_notice_gives_the_last_day(do):
    assert (await do("/contract notice F-301 heute"))["values"]["last_day"] == "2027-03-31"


async def test_closing_a_sorglospaket_ends_its_base_contract_too(do):
    assert "No deadline is open." in (await do("/contract close S-201 31.12.2026"))["notes"]


async def test_a_valuation_is_applied_once(do, ask):
    answer = await do("/contract apply C-401 on=2026-12-01")
    assert (answer["values"]["fee"], answer["values"]["fee_year"]) == ("65.00", 2026)
    assert "148,3 (Jahresdurchschnitt 2024) auf 153,5" in answer["values"]["customer_notice"]
    assert "billing period before" in answer["notes"][0]
    assert "already recorded" in (await ask("/contract apply C-401 2026"))["error"]


async def test_a_skipped_valuation_keeps_the_fee(do):
    values = (await do("/contract skip C-401"))["values"]
    assert (values["fee"], values["fee_year"], values["billed"]) == ("62.80", 2026, "2026: 0.00")


async def test_handing_over_moves_every_contract(do):
    assert (await do("/contract handover U0000000001 U0000000002"))["values"] == {"count": 2}
    assert (await do("/contract list owner=U0000000002"))["values"] == {"count": 4}


async def test_the_history_says_who_did_what(do):
    await do("/contract edit G-102 units=10", me="U7")
    await do("/deadlines done G-102 wiring", me="U8")
    lines = [
        entry[0].partition(" · ")[2] for entry in (await do("/contract history G-102"))["entries"]
    ]
    assert lines == [
        "In-house wiring (28 February 2027): marked as done by U8",
        "U7 changed Units: 12 → 10",
        "test added the contract",
    ]


async def test_the_portfolio_adds_up_by_owner(do):
    risk = await do("/surcharge portfolio")
    assert risk["values"]["at_risk"] == "2766.67"
    assert risk["table"][1:] == [
        ["U0000000002", "1", "€ 2,300.00", "€ 0.00"],
        ["U0000000001", "1", "€ 466.67", "€ 0.00"],
    ]
    assert (await do("/valuation portfolio 2026"))["values"]["monthly"] == "3.67"
    values = (await do("/valuation portfolio"))["values"]
    assert (values["monthly"], values["unknown"]) == ("2.20", 1)
    assert (await do("/valuation portfolio inflation=3"))["values"]["contracts"] == 2


async def test_deadlines_are_listed_filtered_and_marked(do):
    assert (await do("/deadlines"))["values"] == {"count": 7}
    assert (await do("/deadlines 45 U0000000001"))["values"] == {"count": 1}
    await do("/deadlines done G-101 isp-signup")
    assert (await do("/deadlines"))["values"] == {"count": 6}
    await do("/deadlines reopen G-101")
    assert (await do("/deadlines"))["values"] == {"count": 7}


async def test_an_unexpected_error_gives_an_id_that_is_in_the_log(ask, monkeypatch, caplog):
    monkeypatch.setattr(register, "page", None)
    error = (await ask("/contract list"))["error"]
    assert f"`{caplog.records[-1].error_id}`" in error


@pytest.mark.parametrize("command", ["/contract list", "/deadlines 400", "/contract history G-101"])
async def test_a_page_past_the_end_is_the_last_page(do, portfolio, command):
    last = await do(f"{command} page=99")
    assert last["entries"]
    assert "page 99" not in str(last)


def test_a_verb_cannot_hide_a_familys_action_of_the_same_name(rulebook, monkeypatch):
    renew = catalogue_of(rulebook).find("contract", "renew")
    monkeypatch.setitem(DECLARED, "another module", [renew])
    with pytest.raises(TypeError, match="'contract renew' names both"):
        Catalogue(rulebook)
