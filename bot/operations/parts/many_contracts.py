"""Go through many contracts so that no faulty contract stops the answer."""

from collections.abc import AsyncIterator, Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, TypeVar

from bot.operations.base.request import Request
from bot.replies.labels import some_of
from calculators.answer import Refusal
from calculators.contracts.contract import Contract
from calculators.families.family import Family
from calculators.text import Text, _
from reminders import register

T = TypeVar("T")
MOST_NAMED = 5


@dataclass
class ManyContracts:
    """This helper leaves out the contracts that cannot be worked out, and remembers them.

    A contract's family or tariff may be gone from the terms, or its row may be unreadable.
    """

    request: Request
    _left_out: list[str] = field(default_factory=list)
    _cause: Text | None = None

    async def each(
        self, selection: register.Selection, work: Callable[[Family[Any, Any], Contract], T]
    ) -> AsyncIterator[T]:
        """Yield the result of ``work`` for each selected contract that it does not refuse."""
        store = self.request.store
        async for contract in register.scan(store, selection):
            with self.leaving_out_if_refused(contract):
                yield work(store.rulebook.family(contract.family), contract)

    @contextmanager
    def leaving_out_if_refused(self, contract: Contract) -> Iterator[None]:
        """Record the contract as left out if the block refuses it, and carry on."""
        try:
            yield
        except Refusal as refusal:
            self._left_out.append(contract.ref)
            self._cause = self._cause or refusal.reason

    @property
    def remarks(self) -> list[Text]:
        """Return the note that names the contracts left out, if there are any."""
        if not self._left_out:
            return []
        refs = some_of(self._left_out[:MOST_NAMED], len(self._left_out))
        return [_("Left out: {refs}. {cause}", refs=refs, cause=self._cause)]
