"""The ids of Slack users and channels, which a reply shows by name."""

import re

USER_ID = re.compile(r"[UW][A-Z0-9]{1,20}")
CHANNEL_ID = re.compile(r"[CGD][A-Z0-9]{1,20}")


class Mention(str):
    """A user's or channel's id, which Slack shows by name. Any other string stays text."""

    __slots__ = ()


def is_user_id(name: str) -> bool:
    return bool(USER_ID.fullmatch(name))


def is_channel_id(name: str) -> bool:
    return bool(CHANNEL_ID.fullmatch(name))


def is_person(recipient: str) -> bool:
    return "@" in recipient or is_user_id(recipient)


def mention(name: str) -> str:
    return Mention(name) if is_user_id(name) or is_channel_id(name) else name
