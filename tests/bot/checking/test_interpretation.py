"""Whose a line is, and how the check settles what a list leaves open."""

from decimal import Decimal

import pytest

from bot.checking.sorting import Sorter, text_key
from tests.bot.checking.conftest import dated, found_in, line, run_check


@pytest.fixture
async def customer(add, do):
    """Customer 7 has two lines that pay € 60.00 and € 40.00."""
    await add("A-1", facts="customer-no=7")
    await do("/contract add A-2 cable fee=40 fee-year=2025 start=2022-03-10 customer-no=7")


@pytest.mark.parametrize(
    ("amounts", "expected"),
    [
        (["100"], []),
        (["40", "60"], []),
        (["45", "55"], []),
        (["60"], ["A-2 7 not-billed -40.00"]),
        (["60", "38"], ["A-2 7 too-little -2.00"]),
        (["60", "40", "40"], ["A-2 7 twice 40.00"]),
        (["90"], ["7 7 too-little -10.00"]),
    ],
)
async def test_a_customer_s_sum_is_compared_and_the_contract_named_where_it_shows(
    customer, findings, amounts, expected
):
    assert await findings(*(line("007", 7, amount) for amount in amounts)) == expected


async def test_two_equal_contracts_of_a_customer_are_not_billed_twice(add, findings):
    await add("A", "B", facts="customer-no=7")
    assert await findings(line("7", 7, "60"), line("7", 7, "60")) == []
    assert await findings(*[line("7", 7, "60")] * 3) == ["7 7 twice 60.00"]


async def test_a_cent_for_each_of_many_lines_hides_no_contract_s_fault(add, do, findings):
    await add(*(f"A-{n}" for n in range(20)), facts="customer-no=7")
    await do("/contract add B cable fee=40 fee-year=2025 start=2022-03-10 customer-no=7")
    assert await findings(*[line("7", 7, "60.01")] * 20, line("7", 7, "40")) == []
    found = await findings(*[line("7", 7, "60")] * 20, line("7", 7, "39.85"))
    assert found == ["B 7 too-little -0.15"]


async def test_each_of_a_customer_s_unbilled_increases_is_named(customer, do, findings):
    for ref in ("A-1", "A-2"):
        await do(f"/contract apply {ref} year=2026 on=2026-08-01")
    assert await findings(line("7", 8, "60"), line("7", 8, "40")) == [
        "A-1 8 too-little increase-not-billed -2.10",
        "A-2 8 too-little increase-not-billed -1.40",
    ]


@pytest.mark.parametrize("text", ["Grundentgelt", "AR"])
async def test_an_ended_contract_is_recognised_by_an_earlier_fee_too(customer, do, findings, text):
    await do("/contract apply A-2 year=2026 on=2026-04-01")
    await do("/contract close A-2 ended=2026-06-30")
    lines = [line("7", 7, amount, text) for amount in ("60", "40")]
    assert await findings(*lines) == ["A-2 7 after-end 40.00"]


async def test_a_customer_s_ended_contract_is_named(customer, do, findings):
    await do("/contract close A-2 ended=2026-06-30")
    assert await findings(line("7", 7, "60"), line("7", 7, "40")) == ["A-2 7 after-end 40.00"]


async def test_a_sum_of_net_and_gross_prices_is_compared_net(add, do, findings):
    await add("A", facts="customer-no=7")
    await do("/contract add S sorglos fee=100 months=36 activated=2025-08-21 customer-no=7")
    assert await findings(line("7", 7, "420")) == []
    assert await findings(line("7", 7, "408")) == ["7 7 too-little -10.00"]


async def test_a_monthly_fault_beside_a_quarterly_fee_keeps_its_month(add, do, findings):
    await add("A", facts="customer-no=7")
    await do("/contract add S sorglos fee=100 months=36 activated=2025-08-21 customer-no=7")
    lines = [line("7", 7, "360", until=9), line("7", 7, "60"), line("7", 9, "60")]
    assert await findings(*lines, line("7", 8, "55")) == ["A 8 too-little -5.00"]


async def test_a_month_s_list_is_not_held_against_a_quarterly_fee_of_an_earlier_month(
    add, do, findings
):
    await add("A", facts="customer-no=7")
    await do("/contract add S sorglos fee=100 months=36 activated=2025-08-21 customer-no=7")
    assert await findings(dated("7", "09-03", "60", "AR")) == []
    assert await findings(line("7", 9, "55")) == ["A 9 too-little -5.00"]
    assert await findings(line("7", 7, "360", until=9), line("7", 7, "60")) == []
    assert await findings(dated("7", "08-03", "360"), dated("7", "08-03", "60")) == []


@pytest.mark.parametrize(
    ("month", "amount", "expected"),
    [
        (8, "100", "A-1 8 too-little increase-not-billed -2.10"),
        (8, "62.10", "A-2 8 not-billed -40.00"),
        (10, "102.10", "A-2 10 after-end 40.00"),
    ],
)
async def test_one_amount_for_a_customer_names_the_contract_whose_fault_it_shows(
    customer, do, findings, month, amount, expected
):
    await do("/contract apply A-1 year=2026 on=2026-08-01")
    await do("/contract close A-2 ended=2026-09-30")
    assert await findings(line("7", month, amount)) == [expected]


async def test_a_reference_in_the_text_tells_a_customer_s_contracts_apart(customer, findings):
    swapped = [line("7", 7, "40", "Grundentgelt A-1"), line("7", 7, "60", "Grundentgelt a-2")]
    assert await findings(*swapped) == ["A-1 7 too-little -20.00", "A-2 7 too-much 20.00"]


async def test_another_system_s_references_give_way_to_the_customer_number(customer, store):
    result, reply = await run_check(store, [line("X55", 7, "100", customer_no="7")])
    assert (found_in(result), result.checked) == ([], 2)
    assert "went by customer number" in reply.answer.notes[0].render("en")


async def test_a_customer_number_may_be_the_reference(add, findings):
    await add("004711")
    assert await findings(line("4711", 7, "55")) == ["004711 7 too-little -5.00"]


@pytest.mark.parametrize(("amount", "fits"), [("60", "gross"), ("50", "net")])
async def test_amounts_without_a_label_are_taken_as_they_fit(add, store, amount, fits):
    await add("A")
    lines = [line("A", 7, "0", gross=None, unlabelled=Decimal(amount))]
    result, _reply = await run_check(store, lines)
    assert (found_in(result), result.fitted_amounts, result.billed_net) == ([], fits, 50)
    other = "net" if fits == "gross" else "gross"
    assert (await run_check(store, lines, amounts=other))[0].findings[0].cause == "vat"


async def test_the_next_period_is_taken_if_it_fits_better_but_never_the_previous(add, do, store):
    await add("A")
    await do("/contract apply A year=2026 on=2026-08-01")
    ahead = [dated("A", "06-25", "60"), dated("A", "07-25", "62.10")]
    result, _reply = await run_check(store, ahead)
    assert (found_in(result), result.period) == ([], "next")
    late = [dated("A", "08-02", "60"), dated("A", "09-02", "62.10")]
    assert found_in((await run_check(store, late))[0]) == [
        "A 8 too-little increase-not-billed -2.10"
    ]
    assert found_in((await run_check(store, late, period="previous"))[0]) == []


@pytest.mark.parametrize(
    "text_of",
    [lambda ref: "Datenleitung", lambda ref: "Flat inkl. Router", lambda ref: f"Haus {ref}"],
)
async def test_an_unknown_text_counts_as_the_fee_where_most_such_lines_are(add, do, store, text_of):
    await add(*"ABCDEFG")
    await do("/contract close F ended=2026-06-30")
    amounts = dict.fromkeys("ABCDEF", "60") | {"G": "20"}
    lines = [line(ref, 7, amount, text_of(ref)) for ref, amount in amounts.items()]
    result, _reply = await run_check(store, lines)
    assert found_in(result) == ["F 7 after-end 60.00", "G 7 too-little -40.00"]


async def test_lines_that_two_files_share_count_once(add, store):
    await add("A")
    july = line("A", 7, "60", number="R1")
    result, reply = await run_check(store, [july], [july, line("A", 8, "60", number="R2")])
    assert (found_in(result), result.lines) == ([], 2)
    assert "also in an earlier file" in reply.answer.notes[0].render("en")


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("Grundentgelt 07/2026", "fee"),
        ("Storno Grundgebühr Juli", "fee"),
        ("Gutschrift Aktion Gratismonate", "free-months"),
        ("3 Monate gratis", "free-months"),
        ("Internet-Servicepauschale", "service-fee"),
        ("Herstellung Hausanschluss", "connection"),
        ("Restentgelte", "claim"),
        ("Gesprächsentgelte", "other"),
        ("Grundentgelt Router", ""),
        ("AR 26001", ""),
    ],
)
def test_a_text_is_sorted_by_its_words(text, kind):
    assert Sorter({}).kind_of(text_key(text)) == kind


def test_what_people_have_said_of_a_text_comes_first_and_the_longest_words_win():
    sorter = Sorter({text_key("Grundentgelt"): "fee", text_key("Grundentgelt TV"): "other"})
    texts = ("Grundentgelt TV August 2026", "Grundentgelt Router")
    assert [sorter.kind_of(text_key(text)) for text in texts] == ["other", "fee"]
