import pytest

from calculators.answer import Refusal
from calculators.rulebook import Rulebook, load_terms
from tests.support.helpers import ROOT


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
async def test_the_documented_example(do, question, name, value):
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
