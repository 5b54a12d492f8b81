import ast
import re

import pytest
from babel.messages.pofile import read_po

from tests.support.helpers import ROOT


def used_in(*packages):
    calls = (
        node
        for package in packages
        for path in (ROOT / package).rglob("*.py")
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("_", "ngettext")
    )
    return {
        ast.literal_eval(text) for c in calls for text in c.args[: 1 if c.func.id == "_" else 2]
    }


def translated_in(package):
    with (ROOT / package / "locale" / "de.po").open("rb") as file:
        messages = [message for message in read_po(file) if message.id]
    pairs = (
        zip(m.id, m.string, strict=True) if m.pluralizable else [(m.id, m.string)] for m in messages
    )
    return {english: german for each in pairs for english, german in each if german}


def test_every_text_has_its_german_and_no_other_is_kept():
    inner = used_in("calculators")
    assert set(translated_in("calculators")) == inner
    assert set(translated_in("bot")) == used_in("bot", "reminders") - inner


@pytest.mark.parametrize("package", ["calculators", "bot"])
def test_a_translation_has_the_same_placeholders(package):
    def placeholders(text):
        return set(re.findall(r"\{[^}]*\}", text)) - {"{n}"}

    pairs = translated_in(package).items()
    assert [text for text, german in pairs if placeholders(text) != placeholders(german)] == []
