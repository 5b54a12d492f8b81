from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction

from hypothesis import example, given
from hypothesis import strategies as st

from bot.values.numbers import amount
from calculators.base.formats import euros
from calculators.base.money import cents, scaled

amounts = st.decimals(0, 10**8, places=2)


@given(st.decimals(-(10**8), 10**8, places=4))
@example(Decimal("0.125"))
@example(Decimal("-2.675"))
def test_rounding_is_half_up(value):
    assert cents(value) == value.quantize(Decimal("0.01"), ROUND_HALF_UP)


@given(amounts, st.fractions(0, 3, max_denominator=2000))
def test_a_share_is_within_half_a_cent(value, factor):
    assert abs(Fraction(scaled(value, factor)) - Fraction(value) * factor) <= Fraction(1, 200)


@given(amounts, st.sampled_from(["de", "en"]))
def test_an_amount_reads_back_as_it_is_shown(value, language):
    assert amount(euros(value, language)) == value


def test_the_surcharge_falls_from_the_substitute_price_to_nothing(rulebook):
    for tier in rulebook.families["gresten"].editions.latest.plan.units.values():
        scale = [tier.surcharge(kept) for kept in range(tier.isps + 1)]
        assert scale == sorted(set(scale), reverse=True)
        assert (scale[0], scale[-1]) == (tier.substitute - tier.promo, 0)
