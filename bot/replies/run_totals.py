"""A valuation run at a glance. It keeps sums and the first few, whatever the run's size."""

import hashlib
from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from decimal import Decimal

from bot.replies.labels import named, owner_in_words, some_of
from bot.replies.reply import Entry, Reply
from calculators.answer import Answer, Table
from calculators.contract import Contract
from calculators.index.remarks import caveats, movement
from calculators.index.table import CREDIT
from calculators.index_letter import NewFee
from calculators.money import ZERO
from calculators.text import Text, _, eur, neutral, ngettext

MOST_LISTED = 10
MOST_GROUPS = 8
MOST_LEFT_OUT = 40
"""Named for each reason."""
MOST_OWNERS = 40


@dataclass
class Sum:
    contracts: int = 0
    monthly: Decimal = ZERO
    left_out: int = 0


@dataclass
class LeftOut:
    reason: Text
    count: int = 0
    refs: list[str] = field(default_factory=list)


class RunTotals:
    def __init__(self, one_owner: Callable[[str | None], str | None]) -> None:
        self._one_owner = one_owner
        self.all = Sum()
        self.highest: Decimal | None = None
        """The largest increase that the index allows any of them, in percent."""
        self.left_out: dict[str, LeftOut] = {}
        self._by_owner: dict[str | None, Sum] = defaultdict(Sum)
        self._first: list[Text] = []
        self._groups: dict[object, NewFee] = {}
        self._sizes: Counter[object] = Counter()
        self._lowered = self._without_address = 0
        self._lapsed: Counter[int] = Counter()
        self._hash = hashlib.sha256()

    @property
    def fingerprint(self) -> str:
        """Equal for two runs only if they change the same fees in the same way."""
        return self._hash.hexdigest()[:20]

    @property
    def is_cut_short(self) -> bool:
        named_ = sum(len(each.refs) for each in [*self.left_out.values()][:MOST_GROUPS])
        return named_ < self.all.left_out

    def add(self, new: NewFee) -> None:
        contract, allowed = new.fees.contract, new.allowed
        for total in (self.all, self._by_owner[self._one_owner(contract.owner)]):
            total.contracts += 1
            total.monthly += new.amount - new.before
        self._hash.update(repr((contract.ref, new.before, new.amount, new.first_day)).encode())
        group = (new.first_day, allowed.base, allowed.latest, new.fees.clause(new.year))
        self._groups.setdefault(group, new)
        self._sizes[group] += 1
        self._lapsed.update(new.lapsed)
        self._lowered += new.amount < allowed.after
        self._without_address += not (contract.customer and contract.address)
        if allowed.monthly > 0:
            self.highest = max(self.highest or ZERO, allowed.percent)
        if len(self._first) < MOST_LISTED:
            facts = {"contract": named(contract), "old": new.before, "new": new.amount}
            self._first.append(neutral("{contract}: {old:eur} → {new:eur}", **facts))

    def leave_out(self, contract: Contract, reason: Text) -> None:
        self.all.left_out += 1
        self._by_owner[self._one_owner(contract.owner)].left_out += 1
        group = self.left_out.setdefault(reason.render("en"), LeftOut(reason))
        group.count += 1
        if group.count <= MOST_LEFT_OUT:
            group.refs.append(contract.ref)

    def as_reply(self, headline: Text) -> Reply:
        total = self.all
        answer = Answer(headline, {**vars(total), "yearly": total.monthly * 12})
        self._explain(answer)
        owners = sorted(self._by_owner.items(), key=lambda pair: -pair[1].monthly)[:MOST_OWNERS]
        if owners:
            answer.table = Table(
                [_("Owner"), _("Contracts"), _("Per month"), _("Left out")],
                [(owner_in_words(o), s.contracts, eur(s.monthly), s.left_out) for o, s in owners],
            )
        entries = [
            Entry(_("Left out: {n}", n=each.count), [each.reason, some_of(each.refs, each.count)])
            for each in [*self.left_out.values()][:MOST_GROUPS]
        ]
        if 0 < total.contracts <= MOST_LISTED:
            entries.insert(0, Entry(_("New fees"), self._first))
        return Reply(answer, entries=entries)

    def _explain(self, answer: Answer) -> None:
        groups = [(self._groups[group], size) for group, size in self._sizes.most_common()]
        for new, size in groups[:MOST_GROUPS]:
            line = ngettext(
                "{n} contract from {day}: {movement} = {percent:pct}",
                "{n} contracts from {day}: {movement} = {percent:pct}",
                size,
                day=new.first_day,
                movement=movement(new.allowed.base, new.allowed.latest),
                percent=new.allowed.percent,
            )
            answer.step(line, new.fees.clause(new.year))
        if rest := sum(size for _new, size in groups[MOST_GROUPS:]):
            answer.step(_("… and {n} more", n=rest))
        if self._lowered:
            answer.step(_("Raised by less than the index allows: {n}", n=self._lowered))
        by_day = {new.first_day: new.announcing for new, _size in groups[::-1] if new.announcing}
        answer.note(*filter(None, by_day.values()))
        answer.note(
            *caveats(v for new, _size in groups for v in (new.allowed.base, new.allowed.latest))
        )
        answer.note(
            *(
                _("The increase of {year} counts as not taken where it is open: {n}", year=y, n=n)
                for y, n in sorted(self._lapsed.items())
            )
        )
        if self._without_address:
            answer.note(_("Letters that lack a name or an address: {n}", n=self._without_address))
        if groups:
            answer.sources = [CREDIT]
