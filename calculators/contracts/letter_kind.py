"""Declare the kinds of letter.

The kinds are here rather than in ``letters``, because a deadline offers a letter as a next step.
"""

from calculators.answer import NextStep
from calculators.arguments import Choice
from calculators.text import _


class LetterKind(Choice):
    """A kind names a letter. A family declares its own kinds in a subclass."""

    def step(self, **words: object) -> NextStep:
        """Return the step that writes this letter."""
        typed = {name: str(word) for name, word in words.items()}
        return NextStep(_("Letter"), "letter", {"kind": self.value, **typed})


class SharedLetter(LetterKind):
    """Several families send these kinds of letter."""

    INDEX = "index", _("Index adjustment"), "valuation", "valorisierung", "erhöhung", "vpi"
    NOTICE = "notice", _("Confirmation of notice"), "kündigung"
    CLAIM = "claim", _("Basis for an invoice"), "forderung", "nachverrechnung", "rechnung"
    TERM_END = (
        "term-end",
        _("End of minimum term"),
        "bindungsende",
        "laufzeitende",
        "Ende der Mindestlaufzeit",
    )
