"""Own terms may say that a Sorglospaket's fee includes VAT, and then everything agrees."""

import pytest

from calculators.answer import Refusal
from calculators.rulebook import Rulebook, load_terms
from tests.support.helpers import faults_of, import_files

ADD = "/contract add S-1 sorglos fee=120 fee-year=2025 activated=2021-12-12 months=36"


def with_own(folder, content):
    (folder / "own.toml").write_text(f'family = "sorglos"\n{content}', encoding="utf-8")
    return Rulebook(load_terms(folder))


@pytest.fixture
def rulebook(tmp_path):
    return with_own(tmp_path, 'prices = "gross"')


async def test_the_totals_take_the_vat_out_and_have_no_doubt(do):
    await do(ADD)
    charges = await do("/price charges 2026-10")
    assert (charges["values"]["net"], charges["values"]["gross"]) == ("300.00", "360.00")
    revenue = await do("/price revenue")
    assert revenue["values"]["monthly_net"] == "100.00"
    assert charges["notes"] == revenue["notes"] == []


async def test_the_card_and_the_letter_say_so(do):
    await do(f"{ADD} ended=2024-12-31 clause=VPI2020")
    assert "€ 120.00 incl. VAT" in str(await do("/contract show S-1"))
    letter = str(await do("/contract letter S-1 kind=index year=2026"))
    assert "€ 120,00 inkl. 20 % USt." in letter
    assert "Für die Umsatzsteuer gilt" not in letter


async def test_the_import_takes_the_gross_column_and_refuses_a_net_one(store, do):
    header = "ref,family,activated,months,Entgelt netto"
    row = "S-1,sorglos,2026-05-12,36,100"
    assert "kept incl. VAT" in faults_of(await import_files(store, f"{header}\n{row}"))[0]
    assert (await import_files(store, f"{header},Entgelt brutto\n{row},120")).stored
    assert (await do("/price revenue"))["values"]["monthly_net"] == "100.00"


def test_a_stored_fee_cannot_turn_from_net_to_gross(tmp_path):
    with pytest.raises(Refusal, match="holds for every Sorglospaket"):
        with_own(tmp_path, 'valid_from = 2027-01-01\nprices = "gross"')
