"""Reading what ``record`` kept of each release, and comparing today's results with it."""

import json
import re
from pathlib import Path
from typing import NamedTuple

from tests.releases.story_0001 import furnish
from tests.support.helpers import reminders_in


class Release(NamedTuple):
    name: str
    later_kinds: tuple[str, ...]
    """The kinds of deadline that it did not know."""

    @property
    def folder(self):
        return Path(__file__).with_name(self.name)

    def pinned(self, name):
        return json.loads((self.folder / name).read_bytes())

    def leave_slack_as_it_did(self, slack, name):
        furnish(slack)
        slack.messages += self.pinned(name)["messages"]
        slack.scopes = self.pinned("manifest.json")["oauth_config"]["scopes"]["bot"]

    def as_it_exported(self, export):
        """Leave the tables and columns that came later out of a JSON export."""
        ours, narrowed = json.loads(export), {}
        for table, rows in self.pinned("export.json").items():
            known = set().union(*rows)
            narrowed[table] = [{n: row[n] for n in known & set(row)} for row in ours[table]]
        return narrowed


SCHEMA_0001 = Release("schema_0001", ("isp-successor", "term-info", "claim", "refund"))
SCHEMA_0006 = Release("schema_0006", ("refund",))
RELEASES = (SCHEMA_0001, SCHEMA_0006)


def gist(messages, later_kinds=()):
    """Who got each message, and which reminders it holds. ``later_kinds`` are left out."""

    def known(message):
        return [found for found in reminders_in([message]) if found[2] not in later_kinds]

    return sorted(
        [message["channel"], *sorted(" ".join(found[1:]) for found in known(message))]
        for message in messages
        if known(message) or not (reminders_in([message]) or is_summary(message))
        if not re.search("stands in for|vertritt", message["text"])
    )


def is_summary(message):
    return "just taken in" in message["text"] or "eben übernommenen" in message["text"]


def event_ids(calendar):
    return sorted(re.findall(r"^UID:(\S+)", calendar, re.MULTILINE))
