"""Two declarations that claim one name do not overwrite each other in silence."""

from dataclasses import replace

import pytest

from calculators import rulebook as rulebook_module
from calculators.calculation import DECLARED
from calculators.contracts.event import Event, event_from
from calculators.contracts.notes import Note
from calculators.families.magenta.family import Subscription
from calculators.rulebook import Rulebook, load_terms
from tests.support.helpers import ROOT

OWN_TERMS = ROOT / "docs" / "examples" / "own-terms"


def test_an_event_kind_is_declared_once():
    with pytest.raises(TypeError, match=r"contracts\.notes\.Note both declare .* 'note'"):

        class Memo(Event):
            kind = "note"

    assert type(event_from({"event": "note", "on": "2026-01-01", "text": "x"})) is Note


@pytest.mark.parametrize(
    ("topic", "change"),
    [("exit", {}), ("exit", {"topic": "leaving", "aliases": ("Ausstieg",)}), ("", {})],
)
def test_a_topic_and_its_aliases_are_declared_once(rulebook, monkeypatch, topic, change):
    calculation, families = next(each for each in DECLARED if each[0].topic == topic)
    twice = [*DECLARED, (replace(calculation, **change), families)]
    monkeypatch.setattr(rulebook_module, "DECLARED", twice)
    with pytest.raises(TypeError, match="names both"):
        Rulebook(rulebook.terms)


def test_a_family_declares_an_action_once(rulebook, monkeypatch):
    monkeypatch.setattr(Subscription, "actions", Subscription.actions * 2)
    with pytest.raises(TypeError, match="action renew"):
        Rulebook(rulebook.terms)


@pytest.mark.parametrize(("name", "other"), [("glasfaser", "family ftth"), ("umzug", "/term move")])
def test_own_terms_with_a_name_that_is_taken_open_with_a_warning(tmp_path, caplog, name, other):
    Rulebook(load_terms(OWN_TERMS))
    assert caplog.text == ""
    text = (OWN_TERMS / "provider.toml").read_text(encoding="utf-8")
    (tmp_path / "own.toml").write_text(text.replace("beispielnetz", name), encoding="utf-8")
    assert name in Rulebook(load_terms(tmp_path)).families
    assert other in caplog.text
