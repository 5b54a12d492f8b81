"""Hold a letter to a customer. It is German for every user, so its sentences are not translated.

A letter holds no guess: the function that writes it refuses where a figure or a day is not sure.
"""

import re
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from calculators.answer import NextStep
from calculators.contracts.address import address_gap
from calculators.contracts.claims import Account
from calculators.contracts.contract import Contract
from calculators.contracts.letter_kind import LetterKind
from calculators.fees.fee import Fee, Fees
from calculators.text import Text, _, neutral

_GREETINGS = {"frau": "Sehr geehrte Frau", "herr": "Sehr geehrter Herr"}
_BY_NAME = re.compile(r"(frau|herr)n? ([^,;(/&]+)(?:[,;(].*)?", re.IGNORECASE)


class Paragraph(NamedTuple):
    text: str
    stands_out: bool = False


@dataclass(slots=True)
class Letter:
    kind: LetterKind
    contract: Contract
    topic: Text
    body: list[Paragraph] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)
    """The notes are for the sender. The customer does not see them."""
    next_steps: list[NextStep] = field(default_factory=list)
    to_heirs: bool = False
    """The customer has died, so the letter neither addresses nor greets them."""

    def say(self, sentences: str, /, **arguments: object) -> None:
        self.body.append(Paragraph(neutral(sentences, **arguments).render("de")))

    def set_out(self, *lines: Text) -> None:
        """Add a paragraph that stands out, with each of the letter's main figures on a line."""
        self.body.append(Paragraph("\n".join(line.render("de") for line in lines), True))

    def rests_on(self, fact: str, usual: object) -> None:
        """Warn the sender that ``fact`` is not recorded, so the letter assumes ``usual``."""
        note = _(
            "`{fact}` is not recorded, so the letter goes by the usual terms: {usual}. If "
            "something else was agreed, record that with `/contract edit …` first.",
            fact=fact,
            usual=usual,
        )
        self.notes.append(note)

    def sign(self, documents: tuple[str, ...]) -> None:
        self.say("Vertragsgrundlage: {documents}.", documents="; ".join(documents))
        self.say("Für Fragen stehen wir Ihnen gerne zur Verfügung.")
        self.say("Mit freundlichen Grüßen")
        self.notes += filter(None, [address_gap(self.contract)])
        self.notes = [note for at, note in enumerate(self.notes) if note not in self.notes[:at]]

    @property
    def addressee(self) -> str:
        """Return the customer's name, or after a death the words that address the heirs."""
        name = self.contract.customer or ""
        if not self.to_heirs:
            return name
        deceased = name or self.contract.contact
        return f"An die Erben nach {deceased}" if deceased else "An die Erben"

    @property
    def recipient(self) -> list[str]:
        contract = self.contract
        customer = contract.customer
        contact = re.sub("^Herr ", "Herrn ", contract.contact or "")
        if self.to_heirs:
            customer = self.addressee
            contact = ""
        elif customer and f" {contact}".endswith(f" {customer}"):
            customer = None
        elif customer and contact:
            contact = f"z. H. {contact}"
        lines = [customer, contact, *re.split("[,;]", contract.address or "")]
        return [line.strip() for line in lines if line and line.strip()]

    @property
    def subject(self) -> str:
        return f"Vertrag {self.contract.ref}: {self.topic.render('de')}"

    @property
    def paragraphs(self) -> list[Paragraph]:
        """Return the paragraphs from the greeting to the close."""
        person = _BY_NAME.fullmatch(self.contract.contact or "")
        if person and "und" not in person[2].split() and not self.to_heirs:
            greeting = f"{_GREETINGS[person[1].lower()]} {person[2].strip()},"
        else:
            greeting = "Sehr geehrte Damen und Herren,"
        return [Paragraph(greeting), *self.body]

    @property
    def text(self) -> str:
        return "\n\n".join(paragraph.text for paragraph in self.paragraphs)


def sure(fee: Fee, contract: Contract) -> Decimal:
    """Return the fee's amount, or refuse a fee that is unsure."""
    if fee.doubt:
        raise fee.refusal(contract.ref)
    return fee.amount


def vat_in_words(source: Account | Fees) -> Text:
    """Say whether the amounts of an account, or a contract's fees, include VAT."""
    percent = source.context.law.vat.percent
    return neutral("inkl. {percent} % USt." if source.includes_vat else "netto", percent=percent)


def vat_after_fee(fees: Fees) -> Text | str:
    """Return the words that follow a fee in a sentence, which a net fee does not have."""
    return neutral(" {vat}", vat=vat_in_words(fees)) if fees.includes_vat else ""


def with_vat(net: Decimal, gross: Decimal, percent: Decimal) -> list[Text]:
    return [
        neutral("Nettobetrag: {net:eur}", net=net),
        neutral("{percent} % USt.: {vat:eur}", percent=percent, vat=gross - net),
        neutral("Bruttobetrag: {gross:eur}", gross=gross),
    ]
