"""Read all the e-invoices in an XML file, a PDF or a ZIP. This runs in the sandbox."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import PurePosixPath
from typing import IO
from zipfile import ZipInfo

from bot.files.importing.invoices.content import Content, content_of
from bot.files.importing.invoices.e_invoice import EInvoice, e_invoice
from bot.files.importing.invoices.lines import InvoiceFile, InvoiceLine
from bot.files.importing.invoices.pdf import invoice_attachments
from bot.files.importing.invoices.repeats import Repeats
from bot.files.importing.sheets.archive import Archive
from bot.files.importing.sheets.damage import Damage
from bot.files.importing.sheets.limits import FileLimits
from bot.files.importing.sheets.spool import spooled
from calculators.answer import Refusal
from calculators.text import Text, _, join, neutral, ngettext

_MOST_NAMED = 5
_LONGEST_NAME = 120
_ENCRYPTED = 0x1
_BY_SUFFIX = {".xml": Content.OTHER_XML, ".pdf": Content.PDF, ".zip": Content.ZIP}


def e_invoices(name: str, limits: FileLimits, data: bytes, spool: IO[bytes]) -> InvoiceFile:
    """Read the file to its end, so that going through its lines refuses nothing."""
    unpacker = _Unpacker(limits)
    lines = spooled(unpacker.indexed_lines(data), spool)
    if not lines:
        raise Refusal(_why_none(content_of(data)))
    return InvoiceFile(name, _KeptLines(lines, unpacker.dropped), notes=list(unpacker.notes()))


@contextmanager
def naming(name: str) -> Iterator[None]:
    """Put the name of the file or member before the cause of a refusal."""
    try:
        yield
    except Refusal as refusal:
        raise Refusal(neutral("{where}: {cause}", where=name, cause=refusal.reason)) from None


@dataclass
class _KeptLines:
    lines: Iterable[tuple[int, InvoiceLine]]
    dropped: set[int]

    def __iter__(self) -> Iterator[InvoiceLine]:
        return (line for index, line in self.lines if index not in self.dropped)


@dataclass
class _Unpacker:
    limits: FileLimits
    unpacked: int = 0
    repeats: Repeats = field(default_factory=Repeats)
    dropped: set[int] = field(default_factory=set)
    """These are the indexes of the invoices that repeat another."""
    repeated: list[str] = field(default_factory=list)
    inconsistent: dict[int, str] = field(default_factory=dict)
    stems: set[str] = field(default_factory=set)
    """These are the names of the members that hold an invoice, without folder and extension."""
    others: list[str] = field(default_factory=list)

    def indexed_lines(self, data: bytes) -> Iterator[tuple[int, InvoiceLine]]:
        """Yield each line with the index of its invoice."""
        rows = 0
        for index, (member, invoice) in enumerate(self._in_file(data)):
            rows += len(invoice.lines)
            self.limits.check_extent(rows, cells=0)
            if not invoice.adds_up:
                self.inconsistent[index] = invoice.number
            if (repeat := self.repeats.add(index, invoice)) is not None:
                self.dropped.add(repeat)
                self.repeated.append(invoice.number)
            for line in invoice.lines:
                yield index, line._replace(place=member or line.place)

    def _in_file(self, data: bytes) -> Iterator[tuple[str, EInvoice]]:
        if content_of(data) is not Content.ZIP:
            yield from (("", invoice) for invoice in self._in_document("", data))
            return
        with _zip_damage():
            archive = Archive(data)
        self._count(archive.unpacked_size)
        for entry in archive.entries:
            if not entry.filename.endswith("/"):
                name = entry.filename[-_LONGEST_NAME:]
                with naming(name):
                    invoices = self._in_member(archive, entry)
                if invoices:
                    self.stems.add(PurePosixPath(name).stem)
                else:
                    self.others.append(name)
                yield from ((name, invoice) for invoice in invoices)

    def _in_member(self, archive: Archive, entry: ZipInfo) -> list[EInvoice]:
        if _is_from_macos(entry.filename):
            return []
        if entry.flag_bits & _ENCRYPTED:
            raise Refusal(_("The ZIP is encrypted. Pack the invoices without a password."))
        self.limits.check_size(entry.file_size)
        with _zip_damage():
            data = archive.open(entry).read(entry.file_size + 1)
        if _taken_for(entry.filename, data) is Content.ZIP:
            raise Refusal(_("This is a ZIP in a ZIP. Pack the invoices into a single one."))
        return self._in_document(entry.filename, data)

    def _in_document(self, name: str, data: bytes) -> list[EInvoice]:
        if _taken_for(name, data) is not Content.PDF:
            return _in_xml(name, data)
        attached = invoice_attachments(data)
        self._count(sum(len(content) for _name, content in attached))
        return [invoice for each in attached for invoice in _in_xml(*each)]

    def _count(self, size: int) -> None:
        self.unpacked += size
        self.limits.check_unpacked(self.unpacked)

    def notes(self) -> Iterator[Text]:
        if numbers := [n for index, n in self.inconsistent.items() if index not in self.dropped]:
            yield ngettext(
                "The lines and totals of {n} invoice disagree, so I went by its lines: {names}",
                "The lines and totals of {n:num} invoices disagree, so I went by their lines: "
                "{names}",
                len(numbers),
                names=_some(numbers),
            )
        if numbers := list(dict.fromkeys(self.repeated)):
            yield ngettext(
                "{n} invoice is there more than once, and counts once: {names}",
                "{n:num} invoices are there more than once, and count once each: {names}",
                len(numbers),
                names=_some(numbers),
            )
        if numbers := self.repeats.shared_numbers():
            yield _(
                "Different invoices share a number, and all count: {names}", names=_some(numbers)
            )
        if self.others:
            yield ngettext(
                "{n} file in the ZIP is no e-invoice, and is left out: {names}",
                "{n:num} files in the ZIP are no e-invoices, and are left out: {names}",
                len(self.others),
                names=_some(sorted(self.others, key=self._is_expected)),
            )

    def _is_expected(self, name: str) -> bool:
        """Say whether the member is surely no loss, as a plain PDF beside its XML is."""
        return _is_from_macos(name) or PurePosixPath(name).stem in self.stems


def _taken_for(name: str, data: bytes) -> Content:
    """Go by the name where the content says nothing, lest a garbled invoice be passed over."""
    content = content_of(data)
    if content is Content.OTHER:
        return _BY_SUFFIX.get(PurePosixPath(name).suffix.lower(), content)
    return content


def _in_xml(name: str, data: bytes) -> list[EInvoice]:
    is_xml = _taken_for(name, data) in (Content.INVOICE_XML, Content.OTHER_XML)
    invoice = e_invoice(data) if is_xml else None
    return [invoice] if invoice else []


def _is_from_macos(name: str) -> bool:
    return any(part == "__MACOSX" or part.startswith("._") for part in name.split("/"))


@contextmanager
def _zip_damage() -> Iterator[None]:
    try:
        yield
    except Damage:
        reason = _("The ZIP is damaged, or packed in an unusual way. Pack the invoices again.")
        raise Refusal(reason) from None


def _why_none(content: Content) -> Text:
    if content is Content.ZIP:
        return _("The ZIP holds no e-invoice. A list of invoice lines has to be sent unpacked.")
    if content is Content.PDF:
        return _(
            "The PDF has no e-invoice attached, and I cannot read a scan or a printed page. "
            "Export e-invoices, or a list of invoice lines."
        )
    if content is Content.IMAGE:
        return _("I cannot read a scan or a photo. Export e-invoices, or a list of invoice lines.")
    return _("This XML is no invoice in ebInterface, UBL or CII.")


def _some(names: Sequence[str]) -> Text:
    shown = [name[:_LONGEST_NAME] for name in names[:_MOST_NAMED]]
    return join([*shown, "…"] if names[_MOST_NAMED:] else shown)
