from datetime import date
from decimal import Decimal

import pytest

from calculators.answer import Refusal
from calculators.rulebook import Rulebook, load_terms
from reminders import register
from reminders.storage.store import Store
from tests.support.helpers import ROOT, TODAY


@pytest.fixture(scope="module")
def rulebook():
    return Rulebook(load_terms(ROOT / "docs/examples/own-terms"))


@pytest.mark.parametrize(
    ("question", "name", "value"),
    [
        ("/term beispielnetz start=2026-05-10", "notice_by", "2027-03-31"),
        ("/price beispielnetz 300 over=12", "total", "502.80"),
        ("/valuation beispielnetz fee=100 start=2025-02-01", "fee", "103.55"),
        ("/price ftth 2000 start=2027-02-01", "monthly", "99.00"),
        ("/price ftth 250 start=2027-01-01", "monthly", "45.00"),
        ("/price ftth 250 start=2026-12-31", "monthly", "42.00"),
        ("/term sorglos activated=2026-06-10 months=48", "term_end", "2030-06-30"),
    ],
)
async def test_the_documented_own_terms_are_used(do, question, name, value):
    assert (await do(question))["values"][name] == value


async def test_a_contract_keeps_the_version_that_it_was_signed_under(do, travel):
    await do("/contract add OLD gresten units=6 accepted=2026-12-01 connected=2027-03-01")
    await do("/contract add NEW gresten units=6 accepted=2027-01-04")
    travel("2027-06-01")
    assert [(await do(f"/price {ref}"))["values"]["promo"] for ref in ("OLD", "NEW")] == [
        "500.00",
        "600.00",
    ]


@pytest.mark.parametrize(
    ("content", "named"),
    [
        ('family = "ftth"\n[tariffs]\nx = { fee = -1 }', "tariffs.x.fee"),
        ('family = "ftth"\n[tariffs]\nx = { fe = 1 }', "tariffs.x.fe"),
        ('family = "ftth"\nvalid_from = "soon"', "valid_from"),
        ('family = "other"\ntitle = "Other"', "sources"),
        ("[tariffs]", "family"),
        ("family = ", "line 1|end of document"),
    ],
)
def test_a_faulty_file_is_refused_with_its_name_and_field(tmp_path, content, named):
    (tmp_path / "ours.toml").write_text(content)
    with pytest.raises(Refusal) as refused:
        load_terms(tmp_path)
    reason = refused.value.reason.render("en")
    assert "ours.toml" in reason
    assert any(word in reason for word in named.split("|"))


@pytest.mark.parametrize(
    ("question", "values"),
    [
        (
            "/term firmenlink start=2024-07-01 notice=2026-12-21",
            {"term_end": "2026-06-30", "earliest_end": "2027-06-30", "notice_by": "2027-05-19"},
        ),
        ("/term firmenlink start=2024-07-15 notice=2027-06-02", {"earliest_end": "2027-07-14"}),
        ("/term firmenlink start=2024-07-15 notice=2027-06-03", {"earliest_end": "2028-07-14"}),
        ("/term firmenlink start=2024-02-29 notice=2028-01-05", {"earliest_end": "2028-02-28"}),
        ("/term firmenlink start=2026-03-10 months=0", {"earliest_end": "2027-03-09"}),
        (
            "/surcharge exit family=firmenlink fee=120 start=2024-07-01 leave=2026-12-31",
            {"residual": "720.00"},
        ),
        ("/valuation firmenlink fee=120 start=2020-01-01", {"fee": "120.00", "percent": "0.00"}),
        ("/term talnetz start=2024-05-10", {"earliest_end": "2027-01-20"}),
        ("/term talnetz start=2026-05-10", {"notice_by": "2027-04-09"}),
        # VPI 2020 stood at 124.0 in October 2024, and at 129.0 a year later.
        (
            "/valuation talnetz fee=50 start=2025-06-01 year=2026",
            {"fee": "52.00", "percent": "4.00", "service_fee": "31.20"},
        ),
        ("/term move family=talnetz start=2026-05-10", {"earliest_end": "2027-02-28"}),
        ("/term change family=talnetz announced=2027-01-10", {"earliest_effective": "2027-04-10"}),
        ("/surcharge almfaser units=6 kept=1", {"surcharge": "1500.00"}),
        ("/surcharge gresten units=6 kept=1", {"surcharge": "933.33"}),
        ("/surcharge scale units=2 family=almfaser", {"surcharge_0": "600.00"}),
        ("/term almfaser connected=2026-06-10", {"isp_due": "2027-03-10"}),
        ("Was kostet ein Almfaser Anschluss mit 2 Wohnungen?", {"promo": "300.00"}),
    ],
)
async def test_other_kinds_of_own_terms_answer_questions(do, question, values):
    assert (await do(question))["values"].items() >= values.items()


def deadlines_of(store, rulebook, contract, kind, last):
    found = rulebook.deadlines(contract, store.context(), TODAY, date.fromisoformat(last))
    return [each for each in found if each.kind == kind]


@pytest.mark.parametrize("consumer", ["yes", "no"])
async def test_each_cut_off_before_a_renewal_is_a_deadline(do, store, rulebook, consumer):
    await do(f"/contract add R firmenlink tariff=500 start=2023-07-15 consumer={consumer}")
    found = deadlines_of(store, rulebook, await register.get(store, "R"), "notice", "2029-12-31")
    assert [(str(each.due), each.stake) for each in found] == [
        (f"{year}-06-02", 1440) for year in (2027, 2028, 2029)
    ]
    warned = any("§ 135" in caveat.render("en") for caveat in found[0].caveats)
    assert warned == (consumer == "yes")
    assert (await do("/contract show R"))["values"]["bound_until"] == "2027-07-14"


async def test_notice_ends_the_renewals(do, store, rulebook):
    await do("/contract add R firmenlink tariff=500 start=2023-07-15")
    assert (await do("/contract notice R given=today"))["values"]["last_day"] == "2027-07-14"
    contract = await register.get(store, "R")
    assert rulebook.deadlines(contract, store.context(), TODAY, date(2035, 1, 1)) == []


async def test_an_indexed_yearly_fee_moves_once_the_adjustment_is_applied(do, store, rulebook):
    async def next_fee():
        contract = await register.get(store, "T")
        return deadlines_of(store, rulebook, contract, "service-fee", "2027-12-31")[0].stake

    await do("/contract add T talnetz fee=50 start=2025-06-01 fee-year=2025")
    assert await next_fee() == 30
    await do("/contract apply T year=2026 on=2026-02-01")
    assert await next_fee() == Decimal("31.20")


async def test_a_second_providers_site_has_its_own_periods(do, store, rulebook):
    await do("/contract add A almfaser units=6 connected=2026-10-12")
    contract = await register.get(store, "A")
    (signup,) = deadlines_of(store, rulebook, contract, "isp-signup", "2027-12-31")
    assert (str(signup.due), signup.stake, signup.clause) == ("2027-07-12", 2000, "§ 4")
    assert (await do("/surcharge scale A"))["values"]["required_isps"] == 4


def test_a_later_file_changes_a_unit_and_takes_a_section_out(tmp_path):
    later = 'family = "ftth"\nvalid_from = 2027-01-01\nindex = false\nnotice.weeks = 2'
    (tmp_path / "ours.toml").write_text(later)
    terms = load_terms(tmp_path).families["ftth"].latest
    assert (terms.index, terms.notice.months, terms.notice.weeks) == (None, 0, 2)


async def test_a_series_without_values_is_refused(tmp_path, store, database_url):
    (tmp_path / "ours.toml").write_text('family = "ftth"\nindex.series = "VPI2005"')
    with pytest.raises(Refusal) as refused:
        async with Store.open(database_url, Rulebook(load_terms(tmp_path)), store.remind_at):
            pass
    assert refused.value.reason.render("en").startswith("ours.toml, field `index.series`")


@pytest.mark.parametrize(
    "question",
    ["/valuation portfolio", "/surcharge portfolio", "/surcharge due", "/valuation run"],
)
async def test_a_contract_whose_family_is_gone_stops_no_answer(do, store, portfolio, question):
    before = await do(question)
    await do("/contract add GONE beispielnetz fee=30 start=2024-01-01")
    store.rulebook = Rulebook(load_terms())
    after = await do(question)
    assert "GONE" in str(after)
    assert after["values"] | {"left_out": 0} == before["values"] | {"left_out": 0}
