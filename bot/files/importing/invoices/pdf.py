"""Take the attachments out of a PDF, where Factur-X and ZUGFeRD keep the invoice."""

import logging
from io import BytesIO

from bot.files.importing.sheets.damage import Damage, library_call
from calculators.answer import Refusal
from calculators.text import _

_STANDARD_NAMES = ("factur-x.xml", "zugferd-invoice.xml", "xrechnung.xml")


def invoice_attachments(data: bytes) -> list[tuple[str, bytes]]:
    """Return the attachments that may be the invoice. Beside a standard name, no other is."""
    damaged = Refusal(_("The PDF is damaged. Export the invoice again."))
    try:
        attached = _attachments(data)
    except Damage:
        raise damaged from None
    # pypdf passes over what it cannot make sense of, but the metadata still names the invoice.
    if not attached and any(name.encode() in data for name in _STANDARD_NAMES):
        raise damaged
    return [each for each in attached if each[0].lower() in _STANDARD_NAMES] or attached


def _attachments(data: bytes) -> list[tuple[str, bytes]]:
    from pypdf import PdfReader, errors  # It is slow to load, and most files do not need it.

    logging.getLogger("pypdf").setLevel(logging.CRITICAL)  # Its warnings quote the file.
    with library_call():
        try:
            named = PdfReader(BytesIO(data)).attachments
            return [(str(name), content) for name in named for content in named[name]]
        except (errors.FileNotDecryptedError, errors.DependencyError):
            raise Refusal(_("The PDF is encrypted. Export it without a password.")) from None
