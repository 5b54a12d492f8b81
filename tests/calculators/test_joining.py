"""What the families declare is joined without a clash, and in the released order."""

from datetime import date

import pytest

from calculators.answer import Refusal
from calculators.calculation import Context
from calculators.contracts.contract import Contract
from calculators.contracts.deadline import DeadlineKind, Reminding, SharedDeadline
from calculators.contracts.joining import joined_kinds, joined_model
from calculators.families.gresten.facts import SiteContract
from calculators.index.table import shipped_index
from calculators.rulebook import AnyContract
from calculators.text import neutral
from tests.support.helpers import TODAY

STORED = (
    '{"ref":"X","customer":"Huber","family":"gone","owner":"U1","channel":"C1","consumer":true,'
    '"tariff":"T","fee":"10.00","fee_year":2025,"start":"2024-01-01","months":24,'
    '"activated":"2024-01-02","base_ends":"2024-01-03","billing":"yearly","units":6,'
    '"accepted":"2024-01-04","requested":"2024-01-05","connected":"2024-01-06",'
    '"wired":"2024-01-07","notice_given":"2024-01-08","ended":"2024-01-09","clause":"own",'
    '"missed":"wiring","returned":"2024-01-10","closed":"2024-01-11","watch":true,'
    '"fee_on":"2024-01-12","address":"A","contact":"B","billed":{"2025":"1.5"},'
    '"fee_entered":"2024-01-13","services":[{"unit":"1","start":"2024-01-14"}],'
    '"events":[{"event":"note","on":"2024-01-15","text":"N"}]}'
)


def test_every_fact_is_written_as_it_was_released():
    assert AnyContract.model_validate_json(STORED).model_dump_json(exclude_defaults=True) == STORED


def test_a_contract_of_a_family_that_is_gone_loads_and_is_refused(rulebook):
    contract = AnyContract.model_validate_json(STORED)
    with pytest.raises(Refusal, match="There is no contract type"):
        rulebook.checked(contract, Context(TODAY, shipped_index(), rulebook.terms))


def test_a_new_fact_follows_the_released_ones():
    class Mast(Contract):
        height: int | None = None

    released = list(AnyContract.model_fields)
    joined = joined_model("Joined", __name__, [Mast, AnyContract], released)
    assert list(joined.model_fields) == [*released, "height"]


def test_a_fact_is_declared_once():
    class Mast(Contract):
        connected: bool | None = None

    with pytest.raises(TypeError, match="'connected' names both"):
        joined_model("Joined", __name__, [SiteContract, Mast], ())


def test_a_family_s_own_fact_has_a_default():
    class Mast(Contract):
        erected: date

    with pytest.raises(TypeError, match="'erected' needs a default"):
        joined_model("Joined", __name__, [Mast], ())


def test_a_kind_is_declared_once():
    class MastDeadline(DeadlineKind):
        NOTICE = "notice", neutral("Another notice"), Reminding((0,))

    with pytest.raises(TypeError, match="'notice' names both"):
        joined_kinds([*SharedDeadline, *MastDeadline], ())
