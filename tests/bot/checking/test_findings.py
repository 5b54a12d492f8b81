"""What is a finding, of which kind, and with which cause."""

from datetime import date
from decimal import Decimal

import pytest

from tests.bot.checking.conftest import dated, found_in, line, run_check

SORGLOS = "/contract add S sorglos fee=500 months=36 activated=2025-08-21"
NEW_LINE = "/contract add F ftth tariff=500 months=24 start=2026-06-21"
SITE = "/contract add G gresten units=6 accepted=2026-07-22"


@pytest.mark.parametrize(
    ("amounts", "expected"),
    [
        (["60.00"], []),
        (["60.01"], []),
        (["60.02"], ["A 7 too-much 0.02"]),
        (["55.00"], ["A 7 too-little -5.00"]),
        (["50.00"], ["A 7 too-little vat -10.00"]),
        (["72.00"], ["A 7 too-much vat 12.00"]),
        (["60.00", "60.00"], ["A 7 twice 60.00"]),
        (["60.00", "60.00", "-60.00"], []),
        (["72.00", "-72.00", "60.00"], []),
        (["30.00", "30.00"], []),
        (["60.00", "-60.00"], ["A 7 too-little -60.00"]),
        (["62.10"], ["A 7 too-much increase-not-recorded 2.10"]),
    ],
)
async def test_a_month_s_lines_are_compared_with_its_fee(add, findings, amounts, expected):
    await add("A")
    assert await findings(*(line("A", 7, amount) for amount in amounts)) == expected


async def test_an_increase_that_is_not_billed_is_named_with_its_clause_and_a_year_s_cost(
    add, do, store
):
    await add("A")
    await do("/contract apply A year=2026 on=2026-08-01")
    result, reply = await run_check(store, [line("A", month, "60") for month in (7, 8, 9)])
    assert found_in(result) == [f"A {m} too-little increase-not-billed -2.10" for m in (8, 9)]
    assert (result.findings[0].yearly, result.findings[0].clause) == (
        Decimal("-25.20"),
        "AGB Pkt. 43",
    )
    assert (result.too_little, result.too_much) == (Decimal("3.50"), 0)
    assert "the fee until 31 July 2026" in reply.entries[0].lines[1].render("en")


async def test_an_increase_that_the_recorded_fee_includes_is_recognised_from_its_day_on(do, store):
    await do("/contract add A cable fee=62.10 fee-year=2026 start=2022-02-10")
    result, reply = await run_check(store, [line("A", 3, "60"), line("A", 4, "60")])
    assert found_in(result) == ["A 4 too-little increase-not-billed -2.10"]
    assert "lies before an index adjustment" in reply.answer.notes[-1].render("en")


async def test_an_unbilled_increase_is_recognised_in_a_part_month(add, do, findings):
    await add("A")
    await do("/contract apply A year=2026 on=2026-08-01")
    await do("/contract close A ended=2026-09-15")
    assert await findings(line("A", 9, "30")) == ["A 9 too-little increase-not-billed -1.05"]


async def test_a_month_after_the_last_day_is_billed_after_the_end(add, do, findings):
    await add("A")
    await do("/contract close A ended=2026-07-15")
    found = await findings(line("A", 7, "60"), line("A", 8, "60"), line("A", 9, "8", "Gespräche"))
    assert found == ["A 7 too-much 30.97", "A 8 after-end 60.00"]


async def test_a_missing_invoice_is_a_finding_only_where_the_list_has_half(add, do, store):
    await add("A", "B", "C", "D")
    await do(SORGLOS)
    lines = [line("A", 7, "60"), line("B", 7, "60"), line("A", 8, "60"), line("C", 7, "5", "SMS")]
    result, reply = await run_check(store, lines)
    assert found_in(result) == ["C 7 not-billed -60.00", "D 7 not-billed -60.00"]
    note = reply.answer.notes[0].render("en")
    assert "only a part" in note
    assert "August 2026: 1 of 4, Sorglospaket in July 2026: 0 of 1" in note


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ([("49", "Grundentgelt"), ("-49", "Gutschrift Gratismonate")], []),
        ([("49", "Grundentgelt"), ("-49", "Rabatt")], []),
        ([("0", "Grundentgelt")], []),
        ([("49", "Grundentgelt")], ["F 7 too-much free-months 49.00"]),
        ([("49", "Internet")], ["F 7 too-much free-months 49.00"]),
    ],
)
async def test_a_free_month_has_to_be_credited(do, findings, lines, expected):
    await do(NEW_LINE)
    assert await findings(*(line("F", 7, *each) for each in lines)) == expected


async def test_a_credit_after_the_free_months_is_a_finding(do, findings):
    await do(NEW_LINE)
    found = await findings(line("F", 10, "49"), line("F", 10, "-49", "Gratismonat"))
    assert found == ["F 10 too-little free-months -49.00"]


async def test_the_service_fee_may_be_on_the_next_invoice_but_not_be_missing(add, findings):
    await add("A")
    fees = [line("A", 2, "60"), line("A", 3, "60")]
    assert await findings(*fees) == ["A 2 too-little service-fee -27.00"]
    assert await findings(*fees, line("A", 3, "27", "Servicepauschale")) == []
    assert await findings(line("A", 2, "87", "Rechnung")) == []
    yearly = line("A", 2, "27", "Servicepauschale", last=date(2027, 2, 9))
    assert await findings(*fees, yearly) == []
    late = [line("A", 7, "60"), line("A", 7, "27", "Servicepauschale")]
    assert await findings(*late) == ["A 7 too-much service-fee 27.00"]


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ([line("S", 7, "1800", until=9)], []),
        ([line("S", 7, "1800")], []),
        ([line("S", month, "600") for month in (7, 8, 9)], []),
        ([line("S", 8, "600")], []),
        ([dated("S", "08-03", "1800")], []),
        ([line("S", 7, "1872", until=9)], ["S 7 too-much frozen-fee-raised 60.00"]),
        ([line("S", 7, "1500", until=9)], ["S 7 too-little vat -250.00"]),
    ],
)
async def test_a_quarterly_fee_is_compared_over_its_quarter(do, findings, lines, expected):
    await do(SORGLOS)
    assert await findings(*lines) == expected


async def test_a_quarter_s_invoice_need_not_have_what_is_booked_later(do, store, findings):
    await do(SORGLOS)
    await do('/contract book S 80 "Technikereinsatz" on=2026-09-10')
    assert await findings(line("S", 7, "1800", until=9)) == []
    result, _reply = await run_check(store, [dated("S", "09-10", "96", "Technikereinsatz")])
    assert (found_in(result), result.period, result.checked) == ([], "same", 1)


async def test_one_of_a_month_s_two_fees_may_be_billed_twice(add, do, findings):
    await add("A")
    await do("/contract apply A year=2026 on=2026-09-16")
    assert await findings(*(line("A", 9, each) for each in ("30", "31.05", "31.05"))) == [
        "A 9 twice 31.05"
    ]


async def test_a_line_that_spans_months_is_compared_over_that_span(add, findings):
    await add("A", "B")
    quarter = line("A", 7, "180", until=9)
    assert await findings(quarter, line("B", 7, "170", until=9)) == ["B 7 too-little -10.00"]
    assert await findings(quarter) == [f"B {month} not-billed -60.00" for month in (7, 8, 9)]


async def test_a_fee_may_be_billed_from_the_middle_of_a_month(add, findings):
    await add("A")

    def from_the_tenth(month, amount):
        return line("A", 1, amount, first=date(2026, month, 10), last=date(2026, month + 1, 9))

    assert await findings(from_the_tenth(8, "60"), from_the_tenth(9, "60")) == []
    assert await findings(from_the_tenth(8, "60.58")) == []
    assert await findings(from_the_tenth(8, "50")) == ["A 8 too-little vat -10.00"]


async def test_a_connection_may_be_invoiced_months_after_its_acceptance(do, findings):
    await do(SITE)
    assert await findings(dated("G", "11-05", "600", "Hausanschluss")) == []
    assert await findings(dated("G", "07-30", "600", "Glasfaser Bauleistung")) == []
    assert await findings(dated("G", "11-05", "660", "Hausanschluss")) == ["G 7 too-much 50.00"]


async def test_a_claim_that_is_recorded_as_invoiced_in_another_month_is_no_finding(
    add, do, findings
):
    await add("B")
    await do("/contract add A cable fee=60 fee-year=2026 start=2025-08-01 months=24")
    await do("/contract close A ended=2026-07-31 cause=none")
    lines = [line("A", 7, "60"), line("B", 7, "60"), line("B", 8, "60")]
    assert await findings(*lines) == ["A 8 not-billed -720.00"]
    assert await findings(*lines, line("A", 8, "720", "Restentgelte")) == []
    await do("/contract invoiced A on=2026-10-05")
    assert await findings(*lines) == []


async def test_a_claim_that_lies_ahead_may_be_invoiced_and_need_not_be(do, findings):
    await do("/contract add A cable fee=62 fee-year=2026 start=2025-08-01 months=24")
    await do("/contract close A ended=2026-12-30 cause=none")
    assert await findings(line("A", 12, "60")) == []
    assert await findings(line("A", 12, "60"), line("A", 12, "436", "Restentgelte")) == []


async def test_a_booked_amount_is_found_among_the_other_lines(add, do, findings):
    await add("A")
    await do('/contract book A 59.90 "WLAN-Repeater" on=2026-07-20')
    fees = [line("A", 7, "60"), line("A", 8, "60")]
    assert await findings(*fees) == ["A 7 too-little -59.90"]
    assert await findings(*fees, line("A", 8, "59.90", "Repeater Kauf")) == []
    assert await findings(*fees, line("A", 8, "49.90", "WLAN-Repeater")) == [
        "A 7 too-little -10.00"
    ]


async def test_a_booked_amount_that_is_invoiced_again_is_billed_twice(add, do, findings):
    await add("A")
    await do('/contract book A 49.99 "Produktwechsel" on=2026-07-20')
    lines = [line("A", m, *each) for m in (7, 8) for each in (("60",), ("49.99", "Produktwechsel"))]
    assert await findings(*lines) == ["A 7 twice 49.99"]


async def test_a_whole_invoice_may_include_a_late_one_off_charge(add, do, findings):
    await add("A")
    await do('/contract book A -7 "Kulanz" on=2026-03-20')
    invoices = {"02-03": "60", "03-03": "87", "04-03": "53"}
    assert await findings(*(dated("A", *each, "AR") for each in invoices.items())) == []
    assert await findings(dated("A", "02-03", "87", "AR"), dated("A", "03-03", "80", "AR")) == [
        "A 3 too-much not-itemised 27.00"
    ]


async def test_a_first_invoice_may_include_the_part_month_before(do, findings):
    await do("/contract add A cable fee=62 start=2026-08-22")
    first = [("20", "Grundentgelt anteilig"), ("62", "Grundentgelt"), ("27", "Servicepauschale")]
    assert await findings(*(dated("A", "09-01", *each) for each in first)) == []
    assert await findings(dated("A", "09-01", "109", "AR")) == []


async def test_only_what_can_go_on_has_a_year_s_cost(add, do, store):
    await add("A", "B", "C", "D")
    await do("/contract close A ended=2026-07-15")
    await do("/contract close B ended=2026-10-31")
    lines = [line("A", 7, "60"), line("B", 7, "55"), line("C", 7, "55"), line("D", 7, "80", "AR")]
    result, _reply = await run_check(store, lines)
    assert [each.yearly for each in result.findings] == [None, -15, -60, None]


async def test_a_net_list_s_finding_has_the_cent_of_the_gross_invoice(do, findings):
    await do("/contract add A cable fee=43.47 fee-year=2025 start=2022-02-10")
    await do("/contract apply A year=2026 on=2026-08-01")
    old_fee = line("A", 8, "0", gross=None, net=Decimal("36.23"))
    assert await findings(old_fee) == ["A 8 too-little increase-not-billed -1.52"]


async def test_other_lines_are_summed_apart(add, store):
    await add("A")
    lines = [line("A", 7, "60"), line("A", 7, "12", "Gespräche"), line("A", 7, "6", "Kulanz")]
    result, reply = await run_check(store, lines)
    assert (found_in(result), result.lines, result.billed_net) == ([], 3, Decimal("65.00"))
    assert "2 other lines of € 15.00 net" in reply.answer.notes[0].render("en")


async def test_a_later_cancellation_belongs_to_the_invoice_that_it_cancels(add, findings):
    await add("A")
    wrong = dated("A", "07-01", "72", number="R1")
    august = dated("A", "08-01", "60", number="R2")
    assert (
        await findings(
            wrong, dated("A", "07-09", "60"), august, dated("A", "08-02", "-72", "Storno")
        )
        == []
    )
    assert await findings(wrong, august, dated("A", "08-02", "-12", cancels="R1")) == []
    assert await findings(august, dated("A", "08-02", "-60", cancels="R0")) == []


async def test_a_cancellation_may_be_worded_otherwise_than_its_line(add, findings):
    await add("A")
    lines = [("72", "Datenleitung"), ("-72", "Storno Grundentgelt"), ("60", "Datenleitung")]
    assert await findings(*(line("A", 7, *each) for each in lines)) == []


async def test_a_correction_of_an_invoice_before_the_list_is_named_and_no_finding(add, store):
    await add("A", "B", "C")
    lines = [line(ref, 7, "60") for ref in "ABC"]
    lines += [line("A", 5, "-60"), line("B", 6, "2.10", issued=date(2026, 7, 1))]
    result, reply = await run_check(store, lines)
    assert found_in(result) == []
    assert "2 corrections are not compared" in reply.answer.notes[-1].render("en")


async def test_an_unknown_contract_keeps_its_spelling_and_is_in_neither_total(add, store):
    await add("A")
    lines = [line("A", 7, "60"), line("x-9", 7, "12", "Lizenz"), line("Y", 7, "3", "SMS")]
    result, _reply = await run_check(store, lines)
    assert (found_in(result), result.too_much) == (["x-9 7 unknown 10.00"], 0)


async def test_an_unsure_fee_is_left_out_and_named(add, do, store):
    await add("A")
    await do("/contract add U cable fee=44.85 start=2016-05-01")
    result, reply = await run_check(store, [line("A", 7, "60"), line("U", 7, "62.19")])
    assert (found_in(result), reply.answer.values["left_out"], result.checked) == ([], 1, 1)
    assert "Left out: U. The fee is unsure" in reply.answer.notes[0].render("en")
