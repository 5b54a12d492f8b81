"""Report what an import did, would do, or could not do."""

import hashlib
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field

from bot.files.importing.columns.headings import MatchedBy
from bot.files.importing.columns.layout import Layout
from bot.files.importing.faults import FaultLocation, Faults
from bot.files.importing.plausibility import column_warnings
from bot.files.importing.sheets.sheet import Cell, Sheet
from bot.replies.labels import clipped, named, some_of
from bot.replies.mentions import mention
from bot.replies.reply import Reply
from bot.values.words import tidy
from calculators.answer import Answer, Refusal
from calculators.contracts.contract import Contract
from calculators.text import Text, _, join, neutral, ngettext

MOST_SHOWN = 20
MOST_NAMED = 10
Listing = Callable[[Contract, Text, Text], None]
"""A listing is called for every change with the contract, the kind of change and the change."""


@dataclass
class Report:
    most: int = MOST_SHOWN
    """At most this many faults, conflicts and changed contracts are listed."""
    listing: Listing | None = None
    added: int = 0
    changed: int = 0
    unchanged: int = 0
    conflicts: int = 0
    unsure: int = 0
    kept: int = 0
    """This many of the conflicts are decided for the stored value."""
    stored: bool = False
    faults: Faults = field(default_factory=Faults)
    notes: list[Text] = field(default_factory=list)
    layouts: list[Layout] = field(default_factory=list)
    owners: dict[str, str | None] = field(default_factory=dict)
    """This maps each owner's name in the file to the person whom it was taken for."""
    lacks_family: bool = False
    has_invoices: bool = False
    """A file is refused because it holds invoices."""
    doubted: set[str] = field(default_factory=set)
    """The columns with these headings were guessed, and someone has to confirm them."""
    erased: dict[str, str] = field(default_factory=dict)
    """These references, by their keys, were erased and are left out."""
    _conflicts: list[Text] = field(default_factory=list)
    _changed: list[Text] = field(default_factory=list)
    _added: list[Text] = field(default_factory=list)
    _non_data_rows: dict[str, list[Text]] = field(default_factory=lambda: defaultdict(list))
    _doubts: dict[str, tuple[Text, list[str]]] = field(default_factory=dict)
    _readings: dict[object, tuple[Text, list[str]]] = field(default_factory=dict)
    _disagreements: int = 0
    _hash: "hashlib._Hash" = field(default_factory=hashlib.sha256)

    @property
    def counts(self) -> Text:
        counts = _(
            "{added} new, {changed} changed, {unchanged} unchanged",
            added=self.added,
            changed=self.changed,
            unchanged=self.unchanged,
        )
        if self.conflicts:
            return join([counts, ngettext("{n} conflict", "{n} conflicts", self.conflicts)], "; ")
        return counts

    @property
    def fingerprint(self) -> str:
        """Return a hash that two imports share only if they find the same and store the same."""
        return self._hash.hexdigest()[:20]

    @property
    def is_cut_short(self) -> bool:
        if self.faults:
            return len(self.faults) > self.most
        listed = len(self._conflicts) + len(self._changed) + len(self._added)
        total = self.conflicts + self.changed + self.added
        return listed < total or self._disagreements > self.most

    @contextmanager
    def catching(self, place: FaultLocation) -> Iterator[None]:
        try:
            yield
        except Refusal as refusal:
            self.faults.add(place, refusal)

    def add_to_fingerprint(self, *outcome: object) -> None:
        self._hash.update(repr(outcome).encode())

    def add_new(self, contract: Contract, facts: Callable[[], Sequence[Text]]) -> None:
        self.added += 1
        most = min(MOST_SHOWN, self.most - len(self._changed))
        if self.listing or len(self._added) < most:
            self._add_lines(contract, _("new"), [join(facts(), " · ")], self._added, most)

    def add_changed(self, contract: Contract, changes: Callable[[], Sequence[Text]]) -> None:
        self.changed += 1
        if self.listing or len(self._changed) < self.most:
            self._add_lines(contract, _("changed"), changes(), self._changed, self.most)

    def add_conflict(self, contract: Contract, conflict: Text, *, is_kept: bool) -> None:
        self.conflicts += 1
        self.kept += is_kept
        outcome = _("kept") if is_kept else _("overwritten")
        self._add_lines(contract, outcome, [conflict], self._conflicts, self.most)

    def add_doubt(self, ref: str, doubt: Text) -> None:
        self._doubts.setdefault(doubt.render("en"), (doubt, []))[1].append(ref)

    def add_disagreement(self, contract: Contract, doubt: Text) -> None:
        """Name a value that is not the customer's. A listing has all, and the reply the first."""
        self._disagreements += 1
        if self.listing:
            self.listing(contract, _("differs"), doubt)
        if self._disagreements <= self.most:
            self.add_doubt(contract.ref, doubt)
        else:
            self.add_doubt(contract.ref, _("These differ from their customer too."))

    def add_reading(self, ref: str, note: Text) -> None:
        """Say how a row was read. The same note on many rows is one line."""
        key = (note.template, *map(str, note.arguments.values()))
        refs = self._readings.setdefault(key, (note, []))[1]
        if ref not in refs[-1:]:
            refs.append(ref)

    def add_non_data_row(self, source: str, line: int, cells: Sequence[Cell]) -> None:
        text = clipped(tidy(" ".join(str(cell)[:80] for cell in cells)), 40)
        self._non_data_rows[source].append(_("{line} “{text}”", line=line, text=text))

    def note_ignored_sheets(self, which: Text, file: str, sheets: Iterable[Sheet]) -> None:
        if names := [clipped(sheet.name, 40) for sheet in sheets]:
            note = _(
                "{file}: {which} are ignored: {names}",
                file=file,
                which=which,
                names=_first_few(names),
            )
            self.notes.append(note)

    def add_layout(self, source: str, layout: Layout) -> None:
        self.layouts.append(layout)
        for fault in layout.faults:
            self.faults.add(FaultLocation(source), fault)
        taken = [
            _("“{title}” → {label}", title=clipped(column.title, 40), label=meaning.argument.label)
            for column in layout.read.values()
            if (meaning := column.meaning) and meaning.matched_by is not MatchedBy.OWN_NAME
        ]
        if taken:
            self.notes.append(
                _("{file}: columns are read as {which}", file=source, which=join(taken))
            )
        self.notes += [*layout.notes, *column_warnings(layout)]
        if layout.worked_out:
            self.notes.append(
                _("{names} are worked out, and are not read.", names=join(layout.worked_out))
            )
        if ignored := [clipped(column.title, 40) for column in layout.ignored]:
            names = _first_few(ignored)
            note = _("{file}: unknown columns are ignored: {names}", file=source, names=names)
            self.notes.append(note)

    def as_reply(self) -> Reply:
        if self.faults:
            headline = ngettext(
                "Nothing is imported: there is one fault",
                "Nothing is imported: there are {n} faults",
                len(self.faults),
            )
            lines = self.faults.lines(self.most)
            total = len(lines)
            lines = lines[: self.most]
        else:
            headline = self._headline()
            total = self.conflicts + self.changed + self.added
            lines = [*self._conflicts, *self._changed, *self._added]
        if total > len(lines):
            lines.append(_("… and {n} more", n=total - len(lines)))
        answer = Answer(headline, notes=[*self.notes, *self._remarks()])
        return Reply(answer, lines=lines, refused=bool(self.faults))

    def _add_lines(
        self, contract: Contract, kind: Text, changes: Sequence[Text], lines: list[Text], most: int
    ) -> None:
        if self.listing:
            for each in changes:
                self.listing(contract, kind, each)
        if len(lines) < most:
            label = named(contract)
            if lines is not self._changed:
                label = neutral("{contract} ({kind})", contract=label, kind=kind)
            lines.append(join([label, join(changes, "; ")], ": "))

    def _headline(self) -> Text:
        if self.stored:
            return _("Imported: {counts}", counts=self.counts)
        return _("Preview, nothing is stored yet: {counts}", counts=self.counts)

    def _remarks(self) -> Iterator[Text]:
        if self.erased:
            erased = some_of([*self.erased.values()][: self.most], len(self.erased))
            yield _("Left out, as they were erased: {refs}", refs=erased)
        for note, rows in self._readings.values():
            yield join([_first_few(rows), note], ": ")
        for doubt, refs in self._doubts.values():
            yield _("Check {which}: {doubt}", which=_first_few(refs), doubt=doubt)
        for source, lines in self._non_data_rows.items():
            yield _(
                "{file}: these lines are totals, headings or text, and are left out: {lines}",
                file=source,
                lines=_first_few(lines),
            )
        matched = [
            neutral("{name} → {who}", name=name, who=mention(who))
            for name, who in self.owners.items()
            if who
        ]
        if matched:
            yield _("Owners: {who}", who=_first_few(matched))
        if self.unsure and not self.faults:
            yield ngettext(
                "{n} fee is unsure. Say which it is: `/contract fees today` or "
                "`/contract fees signing`.",
                "{n} fees are unsure. Say which they are: `/contract fees today` or "
                "`/contract fees signing`.",
                self.unsure,
            )


def _first_few(items: Sequence[object]) -> Text:
    return some_of(items[:MOST_NAMED], len(items))
