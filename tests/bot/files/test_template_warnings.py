"""A template that would print a prompt, or no address, is refused or used with a warning."""

import pytest

from bot.commands.dispatch import dispatch
from bot.files.exporting.letterhead import Letterhead
from bot.operations.base.request import Request
from bot.service.doctor.checks import _letter_template
from calculators.answer import Refusal
from reminders.storage.database import Actor
from tests.support.helpers import import_files
from tests.support.word import Template, control, field, p

TO = p("{{ empfänger }}")
TEXT = p("{{ inhalt }}")


@pytest.fixture
def saved(tmp_path):
    return lambda *body: Template().save(tmp_path / "own.docx", *body)


def warnings_of(path):
    return [warning.render("en") for warning in Letterhead.load(path).warnings]


@pytest.mark.parametrize(
    "gap", ["[Name des Empfängers]", "TT.MM.JJJJ", "XXXX", "${kunde}", "{ Vertrag }"]
)
def test_what_looks_like_a_prompt_gets_a_warning(saved, gap):
    [warning] = warnings_of(saved(TO, p("Zeichen: ", gap[:2], gap[2:]), TEXT))
    assert f"as it stands: {gap}." in warning


@pytest.mark.parametrize(
    "text",
    [
        "Siehe [1] und [ ]",
        "[{{ vertrag }}]",
        "20 % USt. und 3 % Skonto",
        field("MACROBUTTON CheckIt ☐"),
    ],
)
def test_ordinary_text_gets_no_warning(saved, text):
    assert warnings_of(saved(TO, TEXT, p(text))) == []


@pytest.mark.parametrize(
    ("prompt", "shown"),
    [
        (field("MACROBUTTON NoMacro Ihr Zeichen"), "Ihr Zeichen"),
        (field("MACROBUTTON AcceptAllChangesShown [Abteilung]"), "[Abteilung]"),
        (control("", "Klicken oder tippen Sie hier, um Text einzugeben."), "Klicken oder"),
        (control("", "Choose an item."), "Choose an item."),
    ],
)
def test_a_prompt_of_words_own_is_refused(saved, prompt, shown):
    with pytest.raises(Refusal) as refusal:
        Letterhead.load(saved(TO, p(prompt), TEXT))
    assert f"still shows its prompt “{shown}" in refusal.value.reason.render("en")


def test_the_doctor_gives_a_warning_as_advice(saved):
    finding = _letter_template(saved(p(field("MERGEFIELD Firma")), TEXT))
    assert finding.is_advice
    assert "its letters have no address" in finding.what.render("en")


@pytest.mark.parametrize(
    "lines",
    [
        ["/contract letter X index"],
        [
            "/valuation run year=2026",
            "/valuation run year=2026 confirm=yes",
            "/valuation files 2026",
        ],
    ],
)
async def test_a_warning_stands_once_beside_the_letters(store, travel, saved, lines):
    travel("2026-02-02 10:00")
    row = "cable;1.1.2020;100;2025"
    await import_files(store, f"ref;family;start;fee;fee_year\nX;{row}\nY;{row}")
    path = saved(p("{{ kunde }}"), TEXT)
    for line in lines:
        reply = await dispatch(line, Request(store, Actor("U1"), "en", letter_template=path))
        notes = [note.render("en") for note in reply.answer.notes]
        assert sum("its letters have no address" in note for note in notes) == 1, line
