"""Slack users and channels, as ids, addresses or names."""

import re

from bot.replies.mentions import (
    CHANNEL_ID,
    USER_ID,
)

_MENTION = re.compile(r"<([@#])([A-Z0-9]+)(?:\|[^>]*)?>")
_EMAIL = re.compile(r"[\w.+'-]{1,64}@[\w-]{1,63}(?:\.[\w-]{1,63}){1,4}")
_CHANNEL_NAME = re.compile(r"#?\w[\w.-]{0,79}")


def person_from(text: str) -> str | None:
    if _EMAIL.fullmatch(text):
        return text.lower()
    return _id(text, "@", USER_ID)


def channel_from(text: str) -> str | None:
    return _id(text, "#", CHANNEL_ID) or (text.lower() if _CHANNEL_NAME.fullmatch(text) else None)


def _id(text: str, sigil: str, pattern: re.Pattern[str]) -> str | None:
    if (match := _MENTION.fullmatch(text)) and match[1] == sigil:
        text = match[2]
    elif len(text) > 8 and text[1].isdigit():  # No name looks like that, so case is free.
        text = text.upper()
    return text if pattern.fullmatch(text) else None
