"""Slack users and channels, as ids, addresses or names."""

import re

_MENTION = re.compile(r"<([@#])([A-Z0-9]+)(?:\|[^>]*)?>")
_USER = re.compile(r"[UW][A-Z0-9]{1,20}")
_CHANNEL = re.compile(r"[CGD][A-Z0-9]{1,20}")
_EMAIL = re.compile(r"[\w.+'-]{1,64}@[\w-]{1,63}(?:\.[\w-]{1,63}){1,4}")
_CHANNEL_NAME = re.compile(r"#?\w[\w.-]{0,79}")


class Mention(str):
    """A user's or channel's id, which Slack shows by name. Any other string stays text."""

    __slots__ = ()


def person_from(text: str) -> str | None:
    if _EMAIL.fullmatch(text):
        return text.lower()
    return _id(text, "@", _USER)


def channel_from(text: str) -> str | None:
    return _id(text, "#", _CHANNEL) or (text.lower() if _CHANNEL_NAME.fullmatch(text) else None)


def is_user_id(name: str) -> bool:
    return bool(_USER.fullmatch(name))


def is_channel_id(name: str) -> bool:
    return bool(_CHANNEL.fullmatch(name))


def is_person(recipient: str) -> bool:
    return "@" in recipient or is_user_id(recipient)


def mention(name: str) -> str:
    return Mention(name) if is_user_id(name) or is_channel_id(name) else name


def _id(text: str, sigil: str, pattern: re.Pattern[str]) -> str | None:
    if (match := _MENTION.fullmatch(text)) and match[1] == sigil:
        text = match[2]
    elif len(text) > 8 and text[1].isdigit():  # No name looks like that, so case is free.
        text = text.upper()
    return text if pattern.fullmatch(text) else None
