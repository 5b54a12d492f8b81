"""Sum up a valuation run, keeping only sums and the first few contracts, whatever its size."""

import hashlib
from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from decimal import Decimal

from bot.replies.labels import named, owner_in_words, some_of
from bot.replies.reply import Entry, Reply
from calculators.answer import Answer, Table
from calculators.base.money import ZERO
from calculators.contracts.address import address_gap
from calculators.contracts.contract import Contract
from calculators.index.remarks import caveats, movement
from calculators.index.table import CREDIT
from calculators.letters.index_letter import NewFee
from calculators.text import Text, _, eur, neutral, ngettext

MOST_LISTED = 10
MOST_GROUPS = 8
MOST_NAMED = 40
"""At most this many contracts are named for each reason."""
MOST_OWNERS = 40


@dataclass
class Sum:
    contracts: int = 0
    monthly: Decimal = ZERO
    left_out: int = 0


@dataclass
class Tally:
    """A tally counts the contracts that a reason holds for, and keeps the first references."""

    reason: Text
    count: int = 0
    refs: list[str] = field(default_factory=list)

    def add(self, ref: str) -> None:
        self.count += 1
        if self.count <= MOST_NAMED:
            self.refs.append(ref)

    @property
    def as_note(self) -> Text:
        return neutral("{refs}: {why}", refs=some_of(self.refs, self.count), why=self.reason)


class RunTotals:
    def __init__(self, one_owner: Callable[[str | None], str | None]) -> None:
        self._one_owner = one_owner
        self.all = Sum()
        self.highest: Decimal | None = None
        """This is the largest increase that the index allows any contract, in percent."""
        self._left_out: dict[str, Tally] = {}
        self._by_owner: dict[str | None, Sum] = defaultdict(Sum)
        self._first: list[Text] = []
        self._groups: dict[object, NewFee] = {}
        self._sizes: Counter[object] = Counter()
        self._lowered = 0
        self._address_gaps: dict[str, Tally] = {}
        self._other_readings: list[Text] = []
        self._more_readings = Tally(_("These differ on the other reading too. The sheet says how."))
        self._lapsed: Counter[int] = Counter()
        self._hash = hashlib.sha256()

    @property
    def fingerprint(self) -> str:
        """Return a hash that two runs share only if they change the same fees in the same way."""
        return self._hash.hexdigest()[:20]

    @property
    def is_cut_short(self) -> bool:
        """Say whether the reply leaves contracts unnamed that only the spreadsheet lists."""
        named_count = sum(len(each.refs) for each in [*self._left_out.values()][:MOST_GROUPS])
        has_long_list = any(each.count > MOST_NAMED for each in self._address_gaps.values())
        return named_count < self.all.left_out or has_long_list or self._more_readings.count > 0

    def add(self, new: NewFee) -> None:
        contract = new.fees.contract
        allowed = new.allowed
        for total in (self.all, self._by_owner[self._one_owner(contract.owner)]):
            total.contracts += 1
            total.monthly += new.amount - new.before
        self._hash.update(repr((contract.ref, new.before, new.amount, new.first_day)).encode())
        group = (new.first_day, allowed.base, allowed.latest, new.fees.clause(new.year))
        self._groups.setdefault(group, new)
        self._sizes[group] += 1
        self._lapsed.update(new.lapsed)
        self._lowered += new.amount < allowed.after
        self._collect_remarks(new)
        if allowed.monthly > 0:
            self.highest = max(self.highest or ZERO, allowed.percent)
        if len(self._first) < MOST_LISTED:
            facts = {"contract": named(contract), "old": new.before, "new": new.amount}
            self._first.append(neutral("{contract}: {old:eur} → {new:eur}", **facts))

    def _collect_remarks(self, new: NewFee) -> None:
        contract = new.fees.contract
        if gap := address_gap(contract):
            self._address_gaps.setdefault(gap.template, Tally(gap)).add(contract.ref)
        if (other := new.other_reading) is None:
            return
        if len(self._other_readings) < MOST_GROUPS:
            self._other_readings.append(neutral("{ref}: {why}", ref=contract.ref, why=other))
        else:
            self._more_readings.add(contract.ref)

    def leave_out(self, contract: Contract, reason: Text) -> None:
        self.all.left_out += 1
        self._by_owner[self._one_owner(contract.owner)].left_out += 1
        self._left_out.setdefault(reason.render("en"), Tally(reason)).add(contract.ref)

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
            for each in [*self._left_out.values()][:MOST_GROUPS]
        ]
        if 0 < total.contracts <= MOST_LISTED:
            entries.insert(0, Entry(_("New fees"), self._first))
        return Reply(answer, entries=entries)

    def _explain(self, answer: Answer) -> None:
        groups = [(self._groups[group], size) for group, size in self._sizes.most_common()]
        for new, size in groups[:MOST_GROUPS]:
            line = ngettext(
                "{n} contract from {day}: {movement} = {percent:rate}",
                "{n} contracts from {day}: {movement} = {percent:rate}",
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
        answer.note(*self._other_readings)
        lists = (self._more_readings, *self._address_gaps.values())
        answer.note(*(each.as_note for each in lists if each.count))
        if groups:
            answer.sources = [CREDIT]
