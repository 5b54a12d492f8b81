"""Recognise the ids of Slack users and channels, which a reply shows by name."""

import re

USER_ID = re.compile(r"[UW][A-Z0-9]{1,20}")
CHANNEL_ID = re.compile(r"[CGD][A-Z0-9]{1,20}")


class Mention(str):
    """A mention is a user's or channel's id, which Slack shows by name. Other strings stay text."""

    __slots__ = ()


def is_user_id(name: str) -> bool:
    return bool(USER_ID.fullmatch(name))


def is_channel_id(name: str) -> bool:
    return bool(CHANNEL_ID.fullmatch(name))


def is_person(recipient: str) -> bool:
    return "@" in recipient or is_user_id(recipient)


def mention(name: str) -> str:
    """Mark the name as a mention if it is a Slack id, and otherwise return it unchanged."""
    return Mention(name) if is_user_id(name) or is_channel_id(name) else name
