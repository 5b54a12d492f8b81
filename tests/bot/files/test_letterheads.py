"""Templates as offices make them give three right letters, or are refused with their cause."""

from datetime import date
from io import BytesIO
from zipfile import ZipFile

import pytest
from docx import Document
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.opc.constants import RELATIONSHIP_TYPE
from lxml import etree

from bot.files.exporting.letterhead import Letterhead
from bot.files.exporting.word import WordFiles
from calculators.answer import Refusal
from calculators.contracts.letter_kind import SharedLetter
from calculators.letters.letter import Letter, Paragraph
from calculators.rulebook import AnyContract
from calculators.text import neutral
from tests.support.word import (
    DECLARED,
    NAMESPACES,
    Template,
    changed,
    control,
    field,
    lines_in,
    p,
    parts_of,
    run,
    select,
    table,
    text_box,
)

CUSTOMERS = {"A-1": "Alm & Au", "A-2": 'Bad "Blau"', "A/3": "Chor"}
REFS = list(CUSTOMERS)
ADDRESSES = [f"{name}\nWeg 1\n1010 Wien" for name in CUSTOMERS.values()]
LETTER = ["Sehr geehrte Damen und Herren,", "Wichtig", "Gruß"]
TO = p("{{ empfänger }}")
TEXT = p("{{ inhalt }}")
PAGE_BREAK = '<w:r><w:br w:type="page"/></w:r>'
PROMPT = "<w:showingPlcHdr/>"
UNIQUE = [
    "//wp:docPr/@id",
    "//v:shape/@id",
    "//w:bookmarkStart/@w:id",
    "//w:bookmarkStart/@w:name",
    "//w:sdtPr/w:id/@w:val",
    "//w:permStart/@w:id",
    "//w:footnote/@w:id",
    "//w:num/@w:numId",
    "//@w14:paraId",
]


def files_from(path):
    files = WordFiles(Letterhead.load(path), date(2026, 1, 9))
    for ref, customer in CUSTOMERS.items():
        facts = {"ref": ref, "customer": customer, "address": "Weg 1, 1010 Wien"}
        body = [Paragraph("Wichtig", stands_out=True), Paragraph("Gruß")]
        contract = AnyContract.model_construct(**facts)
        files.add(Letter(SharedLetter.INDEX, contract, neutral("Entgelt"), body))
    return files.close()


class Letters:
    """Three letters from a template, checked for what every file must satisfy."""

    def __init__(self, path):
        [content] = files_from(path)
        path.with_name("letters.docx").write_bytes(content)
        self.document = Document(BytesIO(content))
        self.body = self.document.element.body
        self.lines = lines_in(self.body)
        self.parts = parts_of(content)
        xml = {name: it for name, it in self.parts.items() if name.endswith((".xml", ".rels"))}
        self.xml = {name: etree.fromstring(it) for name, it in xml.items()}
        self.everything = b"".join(xml.values()).decode()
        for leftover in ("{{", "%7b", "«", "MERGEFIELD", "\ufdd0", "<!--fristbot"):
            assert leftover not in self.everything
        for unique in UNIQUE:
            ids = [it for root in self.xml.values() for it in select(root, unique)]
            assert len(set(ids)) == len(ids), unique
        assert set(select(self.body, "//@r:id")) <= set(self.document.part.rels)

    def headers(self, kind="header", pages="default"):
        keys = select(self.body, f"//w:{kind}Reference[@w:type = '{pages}']/@r:id")
        return [self.document.part.related_parts[key].element for key in keys]


@pytest.fixture
def template():
    return Template()


@pytest.fixture
def path(tmp_path):
    return tmp_path / "own.docx"


@pytest.fixture
def letters(template, path):
    return lambda *body, **more: Letters(template.save(path, *body, **more))


def each_letter(*after):
    return [line for address in ADDRESSES for line in (address, *LETTER, *after)]


def cause_of(path):
    with pytest.raises(Refusal) as refusal:
        Letterhead.load(path)
    return refusal.value.reason.render("en")


def merge(name, switches=""):
    return field([" MERGE", f"FIELD {name} {switches}"], f"«{name}»")


def instructions(element):
    return [text.strip() for text in select(element, ".//w:instrText/text()")]


# Placeholders in every part


@pytest.mark.parametrize("kind", ["header", "footer"])
@pytest.mark.parametrize("pages", ["default", "first", "even"])
def test_each_letter_has_its_own_header(template, letters, kind, pages):
    reference = template.header(p("Zu {", "{ vertrag }}"), pages, kind)
    template.document.settings.odd_and_even_pages_header_footer = True
    made = letters(TO, TEXT, p(PAGE_BREAK, "Beilage"), section=reference + "<w:titlePg/>")
    assert [lines_in(it) for it in made.headers(kind, pages)] == [[f"Zu {ref}"] for ref in REFS]


def test_an_address_window_in_the_first_header_is_enough(template, letters):
    window = template.header(p(text_box(TO)), "first")
    made = letters(TEXT, section=window + "<w:titlePg/>")
    assert [lines_in(it) for it in made.headers(pages="first")] == [[it, it] for it in ADDRESSES]


def test_an_address_in_a_header_that_is_not_shown_is_not_enough(template, path):
    template.save(path, TEXT, section=template.header(TO, "first"))
    assert "whom they are for" in cause_of(path)


@pytest.mark.parametrize("pages", ["first", "even"])
def test_a_header_that_is_switched_off_does_not_matter(template, letters, pages):
    unseen = template.header(p(control(PROMPT, "[Hier eingeben]")), pages)
    assert letters(TO, TEXT, section=unseen).lines == each_letter()


def test_a_header_that_only_has_the_date_is_shared(template, letters):
    headers = letters(TO, TEXT, section=template.header(p("Wien, {{ datum }}"))).headers()
    assert headers == [headers[0]] * 3
    assert lines_in(headers[0]) == ["Wien, 09.01.2026"]


def test_each_copy_of_a_header_keeps_its_links(template, letters):
    content = p("{{ ref }}", '<w:hyperlink r:id="rId1">' + run("Web") + "</w:hyperlink>")
    header, key = template.part("header", content, root="w:hdr")
    header.relate_to("https://example.org/", "urn:x/hyperlink", is_external=True)
    made = letters(TO, TEXT, section=f'<w:headerReference w:type="default" r:id="{key}"/>')
    targets = [it.header.part.rels["rId1"].target_ref for it in made.document.sections]
    assert targets == ["https://example.org/"] * 3


def test_a_text_box_and_its_fallback_are_filled(letters):
    made = letters(p(text_box(TO)), TEXT)
    assert made.lines == [line for it in ADDRESSES for line in (it, it, *LETTER)]


def test_a_watermark_is_filled(letters):
    mark = (
        '<w:r><w:pict><v:shape id="m"><v:textpath string="{{ kunde }}"/></v:shape></w:pict></w:r>'
    )
    assert select(letters(TO, TEXT, p(mark)).body, "//@string") == list(CUSTOMERS.values())


@pytest.mark.parametrize("written", ["{{ vertrag }}", "%7b%7b%20vertrag%20%7d%7d"])
@pytest.mark.parametrize("as_field", [True, False])
def test_a_link_is_filled_in_its_text_and_address(template, letters, written, as_field):
    address = f"https://example.org/?v={written}"
    if as_field:
        link = field(f'HYPERLINK "{address}"', "{{ vertrag }}")
    else:
        link = f'<w:hyperlink r:id="{template.link(address)}">{run("{{ vertrag }}")}</w:hyperlink>'
    made = letters(TO, TEXT, p(link))
    assert made.lines[4::5] == REFS
    assert instructions(made.body)[2] == 'HYPERLINK "https://example.org/?v=A%2F3"'


def test_each_letter_has_its_own_footnotes_from_1(template, letters):
    one, two, _unused = template.notes("footnote", "Zu {{ vertrag }}", "Netto", "{{ alt }}")
    made = letters(TO, TEXT, p("Team", one, " Preis", two))
    notes = made.xml["word/footnotes.xml"]
    ids = select(made.body, "//w:footnoteReference/@w:id")
    texts = [lines_in(*select(notes, f"*[@w:id = {it}]")) for it in ids]
    assert texts == [note for ref in REFS for note in ([f" Zu {ref}"], [" Netto"])]
    assert select(made.body, "//w:footnotePr/w:numRestart/@w:val") == ["eachPage"] * 3


@pytest.mark.parametrize(
    ("name", "shown"), [("chicago", "§"), ("upperRoman", "IV"), ("lowerLetter", "d")]
)
def test_an_endnote_keeps_its_kind_of_number(template, letters, name, shown):
    [note] = template.notes("endnote", "Netto")
    section = f'<w:endnotePr><w:numFmt w:val="{name}"/><w:numStart w:val="4"/></w:endnotePr>'
    assert letters(TO, TEXT, p(note), section=section).lines == each_letter(shown, f"{shown} Netto")


def test_endnotes_end_their_own_letter(template, letters):
    [note] = template.notes("endnote", "Stand {{ datum }}")
    assert letters(TO, TEXT, p("Team", note)).lines == each_letter("Teami", "i Stand 09.01.2026")


def test_comments_do_not_reach_the_customer(template, letters):
    template.part("comments", f'<w:comment w:id="0">{p("Intern: {{ foo }}")}</w:comment>')
    start, end = (f'<w:commentRange{it} w:id="0"/>' for it in ("Start", "End"))
    made = letters(
        p(start, "{{ empfänger }}", end, '<w:r><w:commentReference w:id="0"/></w:r>'), TEXT
    )
    assert made.lines == each_letter()
    assert "Intern" not in made.everything
    assert not select(made.body, "//*[starts-with(local-name(), 'comment')]")


def test_tracked_changes_are_accepted(letters):
    by = 'w:id="1" w:author="Recht"'
    deleted = f"<w:del {by}><w:r><w:delText>kunde</w:delText></w:r></w:del>"
    made = letters(
        p("{{ ", deleted, f"<w:ins {by}>{run('empfänger')}</w:ins>", " }}"),
        p(
            f"<w:moveFrom {by}>{run('{{ text }}')}</w:moveFrom>",
            style=f"<w:rPr><w:del {by}/></w:rPr>",
        ),
        p(f"<w:moveTo {by}>{run('{{ text }}')}</w:moveTo>"),
        table(p("Alt"), row=f"<w:del {by}/>"),
        p("Ihr ", style=f"<w:rPr><w:del {by}/></w:rPr>"),
        p("Team", style=f"<w:pPrChange {by}><w:pPr/></w:pPrChange>"),
    )
    assert made.lines == each_letter("Ihr Team")
    assert "Recht" not in made.everything


def test_placeholders_leave_the_files_properties(template, letters):
    template.document.core_properties.title = "Brief {{ betreff }}"
    made = letters(TO, TEXT, p(field("TITLE", "{{ datum }}")))
    assert made.lines == each_letter("09.01.2026")
    assert instructions(made.body) == []


# The text


@pytest.mark.parametrize(
    "place",
    [
        control("", TEXT),
        p(control("<w:text/>", "{{ inhalt }}")),
        control("", table(control("", TEXT), row='<w:trHeight w:val="300" w:hRule="exact"/>'))
        + p(),
        p(control(PROMPT + '<w:alias w:val="Inhalt"/>', "Text eingeben")),
        p(merge("Inhalt")),
        p(f'<w:hyperlink w:anchor="x">{run("{{ inhalt }}")}</w:hyperlink>'),
    ],
)
def test_the_text_may_stand_in_a_control_or_table(letters, place):
    made = letters(TO, place)
    assert made.lines == each_letter()
    assert select(made.body, "//w:r[w:rPr/w:b]/w:t/text()") == ["Wichtig"] * 3
    assert not select(made.body, "//w:sdt | //*[@w:hRule = 'exact']")


def test_what_shares_the_texts_paragraph_comes_once(letters):
    made = letters(TO, p(text_box(p("Logo")), "{{ inhalt }}", PAGE_BREAK), p("Beilage"))
    assert len(select(made.body, "//w:drawing")) == 3
    assert select(made.body, "//w:p[w:r/w:br/@w:type]//w:t/text()") == ["Gruß"] * 3


def test_justification_does_not_stretch_the_address_and_the_figures(template, letters):
    template.document.styles["Normal"].paragraph_format.alignment = WD_ALIGN_PARAGRAPH.JUSTIFY
    left = select(letters(TO, TEXT).body, "//w:p[w:pPr/w:jc/@w:val = 'left']/w:r/w:t[1]/text()")
    assert left == [line for name in CUSTOMERS.values() for line in (name, "Wichtig")]


# Content controls


@pytest.mark.parametrize(
    ("properties", "shown"),
    [("", "{{ empfänger }}"), (PROMPT, "Hier klicken"), ("<w:text/>", "Früherer Kunde")],
)
def test_a_bound_control_is_filled(template, letters, properties, shown):
    data, _key = template.part("customXml", '<a xmlns="urn:a">{{ empfänger }}</a>', name="/d/1.xml")
    template.part("customXmlProps", '<item itemID="{AB}"/>', name="/d/2.xml", source=data)
    binding = """w:prefixMappings="xmlns:n='urn:a'" w:xpath="/n:a[1]" w:storeItemID="{ab}" """
    made = letters(p(control(f"{properties}<w:dataBinding {binding}/>", shown)), TEXT)
    assert made.lines == each_letter()
    assert "dataBinding" not in made.everything


def test_a_control_bound_to_a_property_shows_its_value_or_its_placeholder(template, letters):
    template.document.core_properties.title = "Vertrieb"
    binding = (
        f"""<w:text/><w:dataBinding w:prefixMappings="xmlns:d='{NAMESPACES["dc"]}'" """
        'w:xpath="/*/d:title" w:storeItemID="{6C3C8BC8-F283-45AE-878A-BAB7291924A1}"/>'
    )
    made = letters(control(binding, TO), TEXT, control(PROMPT + binding, p("[Titel]")))
    assert made.lines == each_letter("Vertrieb")


def test_a_placeholder_that_is_a_prompt_loses_its_grey(letters):
    grey = '<w:r><w:rPr><w:rStyle w:val="Platzhaltertext"/></w:rPr><w:t>{{ empfänger }}</w:t></w:r>'
    made = letters(p(control(PROMPT, grey)), TEXT)
    assert made.lines == each_letter()
    assert not select(made.body, "//w:rStyle")


def test_a_control_without_a_placeholder_stays(letters):
    made = letters(TO, TEXT, p(control("<w:text/>", "Vertrieb")))
    assert made.lines == each_letter("Vertrieb")
    assert len(select(made.body, "//w:sdt")) == 3


# Fields


@pytest.mark.parametrize(
    "address",
    [
        p(merge("Firma")) + p(merge("Strasse")),
        p(merge("Firma"))
        + p("z. H. ", merge("Anrede"), " ", merge("Nachname"))
        + p(merge("Straße"))
        + p()
        + p("A-", merge("PLZ"), " ", merge("Ort")),
        p(merge('"Company Name"'), "<w:r><w:br/></w:r>", merge("Address_Line_1")),
        p("{{ kunde }}") + p(merge("Anschrift")),
        p("An die ", merge("Firma")) + p("z. Hdn. ", merge("Kontakt")) + p(merge("Anschrift")),
        p(f'<w:fldSimple w:instr=" ADDRESSBLOCK \\f x">{run("«Adressblock»")}</w:fldSimple>'),
        p(merge("Empfänger")),
        p(field("MERGEFIELD Firma", "Voriger Kunde")) + p(field("mergefield Ort", "Graz")),
        p(merge("Firma"), field(["IF ", merge("Zusatz"), ' = "" "" "', merge("Zusatz"), '"']))
        + p(merge("Ort")),
    ],
)
def test_an_address_of_merge_fields_becomes_the_whole_recipient(letters, address):
    assert letters(address, TEXT).lines == each_letter()


def test_other_words_before_the_name_do_not_make_it_come_twice(template, path):
    address = p("Einschreiben für ", merge("Firma")) + p(merge("Kontakt")) + p(merge("Anschrift"))
    assert "begins with “Einschreiben für”" in cause_of(template.save(path, address, TEXT))


def rows(*cells):
    return "".join(table(*row) for row in cells).replace(
        "</w:tbl>" + table().partition("<w:tr>")[0], ""
    )


def test_an_address_may_have_a_table_row_for_each_line(letters):
    address = rows(*([p(merge(it)), p(it.lower())] for it in ("Firma", "Straße", "Ort")))
    made = letters(address, TEXT)
    assert made.lines == [it for to in ADDRESSES for it in (to, "firma", "straße", "ort", *LETTER)]
    assert len(select(made.body, "//w:tc[1]/w:tcPr/w:vMerge")) == 9


def test_a_table_that_labels_each_line_is_no_address(template, path):
    form = rows(*([p(f"{it}:"), p(merge(it))] for it in ("Firma", "Straße")))
    assert "«Straße»" in cause_of(template.save(path, form, TEXT))


@pytest.mark.parametrize(
    "greeting",
    [
        p(field("GREETINGLINE \\f x", "«Grußzeile»")),
        p(merge("Briefanrede"), ","),
        p("Sehr geehrte", field(["IF ", merge("Anrede"), ' = "Herr" "r" ""']), merge("Name")),
        p("Sehr geehrte(r) ", merge("Anrede"), " ", merge("Nachname"), "!"),
        p(
            field(["IF ", merge("Anrede"), ' = "Herr" "Sehr geehrter" "Sehr geehrte"'], "Sehr"),
            merge("Nachname"),
        ),
    ],
)
def test_a_letter_is_greeted_once(letters, greeting):
    assert letters(TO, greeting, TEXT, p(field("NEXT", "«Nächster»"))).lines == each_letter()


def test_a_merge_field_in_a_sentence_is_filled(letters):
    made = letters(p("Für ", merge("Firma"), merge("Vertragsnummer", '\\b ", Nr. "')), TEXT)
    assert made.lines[::4] == [f"Für {name}, Nr. {ref}" for ref, name in CUSTOMERS.items()]


def test_a_field_within_one_run_is_read(letters):
    one_run = merge("Empfänger").replace("</w:r><w:r>", "")
    assert letters(p(one_run), TEXT).lines == each_letter()


def test_a_data_source_is_dropped(template, letters):
    settings = template.document.part.part_related_by(RELATIONSHIP_TYPE.SETTINGS)
    settings.element.append(etree.fromstring(f"<w:mailMerge {DECLARED}/>"))
    settings.relate_to("file:///Kunden.xlsx", "urn:x/mailMergeSource", is_external=True)
    template.part("recipientData", "<Kunden/>", name="/word/data.xml", source=settings)
    everything = letters(TO, TEXT).everything
    assert "mailMerge" not in everything
    assert "Kunden" not in everything


@pytest.mark.parametrize(
    ("instruction", "shown"),
    [
        ("DATE", "09.01.2026"),
        ('TIME \\@ "dddd, d. MMMM yyyy"', "Freitag, 9. Jänner 2026"),
        ("CREATEDATE \\@ \"'am' TT.MM.JJ\" \\* MERGEFORMAT", "am 09.01.26"),
        ('DATE \\@"d. MMMM\\ yyyy"', "9. Jänner 2026"),
        ('FILLIN "Wer schreibt?"', "gespeichert"),
        ("SEQ Beilage", "gespeichert"),
        ("REF AddressBlock \\h", "gespeichert"),
    ],
)
def test_a_field_that_would_change_later_becomes_text(letters, instruction, shown):
    made = letters(TO, TEXT, p(field(instruction, "gespeichert")))
    assert made.lines == each_letter(shown)
    assert instructions(made.body) == []


def test_each_letter_counts_its_own_pages(template, letters):
    total = f'<w:fldSimple w:instr="NUMPAGES \\* Arabic">{run("1")}</w:fldSimple>'
    footer = template.header(p("Seite ", field("PAGE", "1"), " von ", total), kind="footer")
    made = letters(TO, TEXT, p(PAGE_BREAK, "Beilage"), section=footer)
    ends = select(made.body, "//w:p[w:r/w:t = 'Beilage']/w:bookmarkStart/@w:name")
    assert len(ends) == 3
    assert [instructions(it) for it in made.headers("footer")] == [
        ["PAGE", "SECTIONPAGES \\* Arabic", f"PAGEREF {end} \\* Arabic"] for end in ends
    ]
    assert select(made.body, "//w:pgNumType/@w:start") == ["1"] * 3


def test_a_letter_of_two_sections_counts_the_pages_of_both(template, letters):
    more = field(["IF ", field("PAGE", "1"), " &lt; ", field("NUMPAGES", "1"), ' "./."'], "./.")
    footer = template.header(p(field("NUMPAGES", "1")) + p(more), kind="footer")
    made = letters(TO, p("{{ text }}", style=f"<w:sectPr>{footer}</w:sectPr>"), p("Beilage"))
    ends = select(made.body, "//w:bookmarkStart/@w:name")
    for end, own in zip(ends, made.headers("footer"), strict=True):
        assert [it for it in instructions(own) if "PAGE" in it] == [
            f"PAGEREF {end}",
            "PAGE",
            f"PAGEREF {end}",
        ]


def test_where_an_annex_counts_anew_each_section_has_its_own_total(letters):
    annex = p(style='<w:sectPr><w:pgNumType w:start="1"/></w:sectPr>')
    made = letters(TO, TEXT, p(field("NUMPAGES", "1"), style="<w:sectPr/>"), annex)
    assert instructions(made.body) == ["SECTIONPAGES"] * 3


def test_a_reference_stays_in_its_letter(letters):
    target = '<w:bookmarkStart w:id="3" w:name="AGB"/><w:bookmarkEnd w:id="3"/>'
    link = f'<w:hyperlink w:anchor="AGB">{run("AGB")}</w:hyperlink>'
    made = letters(TO, TEXT, p(link, field("PAGEREF AGB \\h", "2")), p(PAGE_BREAK, target, "AGB"))
    names = select(made.body, "//w:bookmarkStart/@w:name")
    assert len(names) == 3
    assert select(made.body, "//@w:anchor") == names
    assert instructions(made.body) == [f"PAGEREF {name} \\h" for name in names]


# Lists, sections and ids

BY_STYLE = '<w:pStyle w:val="ListNumber"/>'
DIRECTLY = '<w:numPr><w:ilvl w:val="0"/><w:numId w:val="5"/></w:numPr>'


@pytest.mark.parametrize("styles", [(BY_STYLE, BY_STYLE), (DIRECTLY, BY_STYLE)])
def test_a_list_starts_anew_in_each_letter(letters, styles):
    bullet = p("Punkt", style='<w:pStyle w:val="ListBullet"/>')
    made = letters(TO, TEXT, *(p("Beilage", style=style) for style in styles), bullet)
    ids = select(made.body, "//w:numId/@w:val")
    assert ids[::2] == ids[1::2]
    assert len(set(ids)) == 3
    for own in ids:
        start = f"w:num[@w:numId = {own}]/w:lvlOverride[@w:ilvl = 0]/w:startOverride/@w:val"
        assert select(made.xml["word/numbering.xml"], start) == ["1"]


def test_a_file_holds_only_so_many_lists(template, path, monkeypatch):
    monkeypatch.setattr("bot.files.exporting.word.MOST_LISTS", 2)
    files = files_from(template.save(path, TO, TEXT, p("Beilage", style=BY_STYLE)))
    assert [len(Document(BytesIO(it)).sections) for it in files] == [2, 1]


def test_an_annexs_header_does_not_reach_the_next_letter(template, letters):
    annex = template.header(p("Beilage zu {{ ref }}"))
    made = letters(TO, TEXT, p(style="<w:sectPr/>"), p("Preise"), section=annex)
    headers = [it.header.paragraphs[0].text for it in made.document.sections]
    assert headers == [text for ref in REFS for text in ("", f"Beilage zu {ref}")]


def test_ids_are_unique_across_letters_and_parts(template, letters):
    editable = '<w:permStart w:id="1" w:edGrp="everyone"/><w:permEnd w:id="1"/>'
    header = template.header(p(text_box(p("{{ ref }}"), "Kopf")))
    made = letters(
        TO, TEXT, '<w:p w14:paraId="1A"/>', p(editable, text_box(p("x"))), section=header
    )
    assert select(made.body, "//w:permStart/@w:id") == select(made.body, "//w:permEnd/@w:id")


# Kinds of file, and refusals


@pytest.mark.parametrize(
    "kind",
    [
        "openxmlformats-officedocument.wordprocessingml.template",
        "ms-word.document.macroEnabled",
        "ms-word.template.macroEnabledTemplate",
    ],
)
def test_a_dotx_docm_or_dotm_gives_a_docx_without_macros(template, path, kind):
    template.part("vbaProject", "Makro", name="/word/vbaProject.bin")
    template.part("glossaryDocument", "<a>{{ baustein }}</a>", name="/word/glossary/document.xml")
    docx = b"openxmlformats-officedocument.wordprocessingml.document.main"
    changed(template.save(path, TO, TEXT), "[Content_Types].xml", docx, f"{kind}.main".encode())
    made = Letters(path)
    assert made.lines == each_letter()
    assert "word/vbaProject.bin" not in made.parts


def archive(name, content):
    target = BytesIO()
    with ZipFile(target, "w") as package:
        package.writestr(name, content)
    return target.getvalue()


def old_office(stream):
    return b"\xd0\xcf\x11\xe0" + stream.encode("utf-16-le") + archive("theme.xml", "<a/>")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (old_office("WordDocument"), "Word 97–2003"),
        (old_office("EncryptedPackage"), "password"),
        (old_office("Workbook"), "no Word document"),
        (archive("mimetype", "application/vnd.oasis.opendocument.text"), ".odt"),
        (archive("_rels/.rels", "http://purl.oclc.org/ooxml/officeDocument"), "Strict"),
        (archive("a", "b" * 99)[:60], "damaged"),
        (b"{\\rtf1 Brief}", ".rtf"),
        (b"", "no Word document"),
    ],
    ids=range(8),
)
def test_another_kind_of_file_is_named(path, content, cause):
    path.write_bytes(content)
    assert cause in cause_of(path)


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (TEXT + p(merge("IBAN"), merge("Tarif")), "«IBAN», «Tarif»"),
        (TEXT + p(merge("Ort"), ", am {{ datum }}"), "merge field «Ort»"),
        (TEXT + p(merge("Name")) + p(merge("Ort")), "«Name», «Ort»"),
        (TEXT + p(field(["IF ", merge("Tarif"), ' = "M" "TV"'], "TV")), "has no logic"),
        (TEXT + p(field('IF "{{ kunde }}" = "A" "B"', "B")), "has no logic"),
        (TEXT + p(field("NEXT"), merge("Firma")), "“NEXT”"),
        (TEXT + p(field("MERGEREC", "1")), "“MERGEREC”"),
        (TEXT + p("«Firma»"), "“«Firma»” is no placeholder"),
        (TEXT + p(control(PROMPT, "Frist wählen")), "prompt “Frist wählen”"),
        (TEXT + p("{{ kun") + p("de }}"), "is no placeholder"),
        (p(text_box(TEXT)), "in a text box"),
        (TEXT + p("<w:r><w:instrText>MERGEFIELD Ort</w:instrText></w:r>"), "“MERGEFIELD” is in a"),
    ],
    ids=range(12),
)
def test_what_cannot_be_filled_is_refused_with_its_cause(template, path, body, cause):
    assert cause in cause_of(template.save(path, TO, body))


def test_the_last_check_finds_a_placeholder_in_any_other_part(template, path):
    template.part("chart", "<c><t>{{ kun</t><t>de }}</t></c>", name="/word/charts/chart1.xml")
    cause = cause_of(template.save(path, TO, TEXT))
    assert "“{{ kunde }}” is in a place where I cannot fill it in (word/charts/chart1.xml)" in cause


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.html", b"<p>{{ kunde }}</p>"),
        ("a.rtf", rb"{\rtf1{{\b fett}}\{\{ kunde \}\}}"),
        ("a.docx", archive("word/document.xml", "<t>{{ kunde }}</t>")),
    ],
    ids=range(3),
)
def test_the_last_check_reads_embedded_documents(template, path, name, content):
    template.part("aFChunk", "?", name=f"/word/{name}")
    changed(template.save(path, TO, TEXT), f"word/{name}", b"?", content)
    assert "“{{ kunde }}” is in a place" in cause_of(path)


def test_a_broken_part_is_called_damaged(template, path):
    changed(template.save(path, TO, TEXT), "word/document.xml", b"</w:body>", b"")
    assert "damaged" in cause_of(path)


def test_a_quotation_in_guillemets_is_no_merge_field(template, path):
    [content] = files_from(template.save(path, TO, TEXT, p("Als «Kunde» «schnell am Netz» \ue000")))
    assert lines_in(Document(BytesIO(content)).element) == each_letter(
        "Als «Kunde» «schnell am Netz» \ue000"
    )


async def test_the_doctor_names_a_merge_field(fristbot, template, path):
    template.save(path, TO, TEXT, p(merge("Tarif")))
    result = await fristbot.run("doctor", FRISTBOT_LETTER_TEMPLATE=str(path))
    assert "«Tarif»" in result.out
