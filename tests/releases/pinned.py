"""Reading what ``record`` kept of the release at c6afaab, and comparing today's results with it."""

import json
import re
from pathlib import Path

from tests.releases import story
from tests.support.helpers import reminders_in

FOLDER = Path(__file__).with_name("schema_0001")
LATER_KINDS = ("isp-successor", "term-info", "claim")


def pinned(name):
    return json.loads((FOLDER / name).read_bytes())


def leave_as_the_release_did(slack, name):
    story.furnish(slack)
    slack.messages += pinned(name)["messages"]
    slack.scopes = pinned("manifest.json")["oauth_config"]["scopes"]["bot"]


def as_the_release_exported(export):
    """A JSON export without the tables and columns that came later."""
    ours, narrowed = json.loads(export), {}
    for table, rows in pinned("export.json").items():
        known = set().union(*rows)
        narrowed[table] = [{name: row[name] for name in known & set(row)} for row in ours[table]]
    return narrowed


def gist(messages):
    """Who got each message, and which reminders it holds. What the release lacked is left out."""

    def known(message):
        return [found for found in reminders_in([message]) if found[2] not in LATER_KINDS]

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
