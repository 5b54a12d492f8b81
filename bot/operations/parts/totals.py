"""Hold what the charges and the revenue share: their grouping, and the contracts left out."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Annotated

from bot.operations.base.request import Request
from bot.replies.breakdown import Grouping
from bot.replies.labels import some_of
from bot.values.people import ColleagueFinder
from calculators.answer import Refusal
from calculators.arguments import Arg
from calculators.contracts.charges import UnsureFee
from calculators.contracts.contract import Contract
from calculators.text import Text, _
from reminders.delivery import DeliveryError

MOST_NAMED = 5
By = Annotated[Grouping, Arg(_("Group by"), "nach", "je", "pro", "per")]


@dataclass
class LeftOut:
    """This names the contracts that a total lacks, once for each cause."""

    unsure: list[str] = field(default_factory=list)
    _others: dict[str, tuple[Text, list[str]]] = field(default_factory=dict)

    def add(self, contract: Contract, refusal: Refusal) -> None:
        if isinstance(refusal, UnsureFee):
            self.unsure.append(contract.ref)
        else:
            reason = refusal.reason
            self._others.setdefault(reason.template, (reason, []))[1].append(contract.ref)

    @property
    def count(self) -> int:
        return len(self.unsure) + sum(len(refs) for _reason, refs in self._others.values())

    def notes(self) -> Iterator[Text]:
        if self.unsure:
            yield _(
                "Left out, as their fee is unsure: {refs}. `/contract fees today` or "
                "`/contract fees signing` settles that.",
                refs=_some(self.unsure),
            )
        for reason, refs in self._others.values():
            yield _("Left out: {refs}. {cause}", refs=_some(refs), cause=reason)


async def owner_names(request: Request, by: Grouping) -> Callable[[str], str]:
    """Return the function that names an owner. Slack is asked only if the totals are by owner."""
    colleagues = []
    if request.roster and by is Grouping.OWNER:
        with suppress(DeliveryError):  # Ids are better than no answer.
            colleagues = list(await request.roster.colleagues())
    return ColleagueFinder(colleagues).shown


def _some(refs: list[str]) -> Text:
    return some_of(refs[:MOST_NAMED], len(refs))
