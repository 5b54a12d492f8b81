"""What import-linter cannot see: a ``Store`` would lead the bot to the database."""

import re

from tests.support.helpers import ROOT

INTO_THE_DATABASE = re.compile(
    r"\.database\.(read|write|snapshot|engine)\b|\bstore\.(note|refresh_in)\("
)


def test_the_bot_opens_no_connection_and_writes_no_shared_value():
    lines = [line for file in (ROOT / "bot").rglob("*.py") for line in file.read_text().split("\n")]
    assert lines
    assert list(filter(INTO_THE_DATABASE.search, lines)) == []
