import json
from io import BytesIO
from zipfile import ZipFile

import pytest
from docx import Document

from bot.commands.dispatch import dispatch
from bot.operations.base.request import Request
from reminders.storage.database import Actor
from tests.support.helpers import import_files
from tests.support.word import template, text_in

NAMES = ['A & <w:b/> "B"', "{{ ref }} {% raw %}", "\ue000ref\ue000", "]]> <!--cut-->"]


@pytest.fixture
def letter(store, portfolio):
    async def letter(path=None, line="/contract letter G-101 isp"):
        return await dispatch(line, Request(store, Actor("U1"), "en", letter_template=path))

    return letter


@pytest.mark.parametrize("name", NAMES)
async def test_a_name_stays_text(store, letter, name):
    await import_files(store, json.dumps({"contracts": [{"ref": "G-101", "customer": name}]}))
    assert text_in((await letter()).files[0].content).startswith(f"{name}\n21.12.2026\n")


async def test_a_teams_template_is_filled_also_where_word_split_a_placeholder(letter, tmp_path):
    paragraphs = (["An {", "{ Kun", "de }} (", "{{ref}})"], "{{ text }}", "Ihr Team")
    reply = await letter(template(tmp_path / "own.docx", *paragraphs))
    content = reply.files[0].content
    whole = f"An Wohnanlage Mühlbach (G-101)\n{reply.answer.values['text']}\nIhr Team"
    assert text_in(content) == whole.replace("\n\n", "\n")
    assert Document(BytesIO(content)).sections[0].header.paragraphs[0].text == "Netz Süd GmbH"


async def test_the_starter_is_a_template(letter, tmp_path):
    (tmp_path / "own.docx").write_bytes(
        (await letter(line="/contract template letter")).files[0][1]
    )
    assert "€ 466,67" in text_in((await letter(tmp_path / "own.docx")).files[0].content)


def package(path, content):
    with ZipFile(path, "w", 8) as file:
        file.writestr("word/document.xml", content)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda path: None, "No such file"),
        (lambda path: path.write_text("Briefkopf"), "no Word document"),
        (lambda path: package(path, "<a/>"), "no Word document"),
        (lambda path: package(path, " " * 41_000_000), "larger than 40 MB"),
        (lambda path: template(path, "Briefkopf"), "needs {{ text }} once"),
        (lambda path: template(path, "{{ text }}"), "whom they are for"),
        (lambda path: template(path, "Guten Tag {{ text }}"), "paragraph of its own"),
        (lambda path: template(path, "{{ text }}", "{{ kunden }}"), "“{{ kunden }}” is no"),
        (lambda path: template(path, "{{ text }}", "{{ date }"), "“{{ date }” is no"),
        (lambda path: template(path, "{{ text }}", "{% if x %}"), "is no placeholder"),
        (lambda path: template(path, "{{ ref }}", header="{{ text }}"), "outside headers"),
    ],
)
async def test_a_faulty_template_is_refused_with_its_cause(letter, do, tmp_path, make, cause):
    make(tmp_path / "own.docx")
    reply = await letter(tmp_path / "own.docx")
    assert reply.refused
    assert "own.docx" in reply.answer.headline.render("en")
    assert cause in reply.answer.headline.render("en")
    assert "letter" not in str(await do("/contract history G-101"))


async def test_ask_saves_files_and_overwrites_none(fristbot, portfolio, tmp_path):
    lines = "/contract letter G-101 isp\n/contract letter G-101 isp\n/contract export csv\n"
    result = await fristbot.run("ask", "--json", "--out", "post/neu", "-", stdin=lines)
    names = [name for line in result.out.splitlines() for name in json.loads(line)["files"]]
    assert sorted(names) == sorted(path.name for path in (tmp_path / "post/neu").iterdir())
    assert names[1] == "Brief-G-101-isp-2026-12-21-2.docx"


async def test_a_template_can_show_the_customer_number(letter, do, tmp_path):
    template(tmp_path / "own.docx", "{{ recipient }}", "Kd.: {{ Kundennummer }}.", "{{ text }}")
    assert "Kd.: .\n" in text_in((await letter(tmp_path / "own.docx")).files[0].content)
    await do("/contract edit G-101 customer-no=0017")
    assert "Kd.: 0017.\n" in text_in((await letter(tmp_path / "own.docx")).files[0].content)
