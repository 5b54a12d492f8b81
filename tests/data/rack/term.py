"""Answer ``/term rack``."""

from calculators import vocabulary as v
from calculators.answer import Answer
from calculators.arguments import Inputs
from calculators.base.periods import term_end
from calculators.calculation import Context, calculation
from calculators.text import _

from .terms import RackTerms


class TermInputs(Inputs):
    start: v.Start


@calculation(
    "term", "rack", title=_("Rack space"), example="start=2026-01-15", families=("rack",), main=True
)
def term(inputs: TermInputs, context: Context) -> Answer:
    terms = context.terms.of(RackTerms)["rack"].on(inputs.start)
    last_day = term_end(inputs.start, terms.term.months)
    answer = Answer(_("The rent ends on {day}", day=last_day), {"term_end": last_day})
    answer.step(_("{months} months from the start", months=terms.term.months), terms.term.clause)
    answer.sources = terms.documents
    return answer
