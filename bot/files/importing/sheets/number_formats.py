"""Work out what an Excel number format makes of a number: a date, percentage, reference or rate."""

import re
from datetime import date, timedelta
from functools import lru_cache
from typing import Literal

from bot.files.importing.sheets.sheet import Cell, FormattedNumber, number

_LITERAL = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\]]*\]')
_PIECE = re.compile(r'"([^"]*)"|\\(.)|(.)')
_CURRENCY_CODE = re.compile(r"\[\$([A-Za-z]{3})(?:-[^\]]*)?\]")
_LAST_SERIAL = 2_958_465


def with_format(value: float, code: str, epoch: date) -> Cell:
    match _kind(code):
        case "date" if 0 <= value <= _LAST_SERIAL and value < (date.max - epoch).days + 1:
            # It is rounded to the second, as a sum of times can fall just short of midnight.
            return epoch + timedelta(round(value * 86_400) // 86_400) if value else ""
        case "percent":
            return FormattedNumber(number(value), f"{number(value * 100):f}%")
        case "padded" if value >= 0 and value.is_integer():
            return FormattedNumber(number(value), _padded(f"{number(value):f}", code))
        case "plain" if unit := _unit(code):
            return FormattedNumber(number(value), str(number(value)), unit)
    return number(value)


@lru_cache(maxsize=1024)
def _unit(code: str) -> str:
    """Return the words in the format, unless they are only the euro or a sign."""
    code = _CURRENCY_CODE.sub(r'"\1"', code)
    pieces = _pieces(code)
    text = "".join(quoted + escaped for quoted, escaped, _sign in pieces).strip()
    return text if re.search(r"[^\W\d]", re.sub("(?i)euro?", "", text)) else ""


@lru_cache(maxsize=1024)
def _kind(code: str) -> Literal["date", "percent", "padded", "plain"]:
    bare = _LITERAL.sub("", code).partition(";")[0].lower()
    if re.search("[dy]|mmm", bare) and not re.search("general|standard|fixed|currency|yes", bare):
        return "date"
    if "%" in bare:
        return "percent"
    return "padded" if bare.count("0") > 1 and re.fullmatch(r"[0#/ -]+", bare) else "plain"


def _pieces(code: str) -> list[tuple[str, str, str]]:
    """Cut the format for positive numbers into quoted texts, escaped characters and signs."""
    return _PIECE.findall(re.sub(r"\[[^\]]*\]|[_*].", "", code).partition(";")[0])


def _padded(digits: str, code: str) -> str:
    pieces = _pieces(code)
    places = [index for index, (_quoted, _escaped, sign) in enumerate(pieces) if sign in ("0", "#")]
    shown = ["".join(piece) for piece in pieces]
    rest = list(digits)
    for index in reversed(places):
        shown[index] = rest.pop() if rest else shown[index].strip("#")
    shown[places[0]] = "".join(rest) + shown[places[0]]
    return "".join(shown)
