"""Declare the arguments that several operations take."""

from typing import Annotated

from calculators.arguments import Arg, Kind
from calculators.rulebook import AnyDeadlineKind
from calculators.text import _

Owner = Annotated[str, Kind.PERSON, Arg(_("Owner"), "betreuerin", "von")]
WhichKind = Annotated[AnyDeadlineKind, Arg(_("Deadline"), "art")]
