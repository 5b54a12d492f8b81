"""Reading the Word files that the bot writes, and making templates for it."""

from functools import cache
from io import BytesIO
from zipfile import ZipFile

from docx import Document
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml import parse_xml
from docx.oxml.ns import nsmap, qn
from lxml import etree


def text_in(content):
    paragraphs = Document(BytesIO(content)).paragraphs
    return "\n".join(paragraph.text for paragraph in paragraphs).replace("\xa0", " ")


def new_document():
    return Document(BytesIO(_small_document()))


@cache
def _small_document():
    """Return an empty document without the library's table styles, which are slow to parse."""
    document = Document()
    relations = document.part.rels
    [copy] = (id_ for id_, each in relations.items() if each.reltype.endswith("WithEffects"))
    del relations[copy]
    for style in document.styles.element.xpath("w:style[@w:type='table'][w:tblStylePr]"):
        style.getparent().remove(style)
    content = BytesIO()
    document.save(content)
    return content.getvalue()


def template(path, *paragraphs, header="Netz Süd GmbH"):
    """A paragraph is text, or a list of runs."""
    document = new_document()
    document.sections[0].header.paragraphs[0].text = header
    for runs in paragraphs:
        paragraph = document.add_paragraph()
        for run in [runs] if isinstance(runs, str) else runs:
            paragraph.add_run(run)
    document.save(path)
    return path


NAMESPACES = {
    **nsmap,
    "mc": "http://schemas.openxmlformats.org/markup-compatibility/2006",
    "v": "urn:schemas-microsoft-com:vml",
    "wps": "http://schemas.microsoft.com/office/word/2010/wordprocessingShape",
}
DECLARED = " ".join(f'xmlns:{key}="{it}"' for key, it in NAMESPACES.items() if key != "xml")
WORD_PART = "application/vnd.openxmlformats-officedocument.wordprocessingml.{}+xml"


def run(content):
    """Text becomes a run, and markup stays as it is."""
    is_markup = content.startswith("<")
    return content if is_markup else f'<w:r><w:t xml:space="preserve">{content}</w:t></w:r>'


def p(*runs, style=""):
    return f"<w:p><w:pPr>{style}</w:pPr>{''.join(map(run, runs))}</w:p>"


def field(instruction, *result):
    """An instruction is text, or a list of texts and nested fields."""
    begin, separate, end = (
        f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>' for kind in ("begin", "separate", "end")
    )
    code = "".join(map(run, [instruction] if isinstance(instruction, str) else instruction))
    code = code.replace("<w:t ", "<w:instrText ").replace("</w:t>", "</w:instrText>")
    return begin + code + separate + "".join(map(run, result)) + end


def control(properties, content):
    return (
        f'<w:sdt><w:sdtPr><w:id w:val="7"/>{properties}</w:sdtPr>'
        f"<w:sdtContent>{run(content)}</w:sdtContent></w:sdt>"
    )


def table(*cells, row=""):
    cells = "".join(f"<w:tc>{cell}</w:tc>" for cell in cells)
    width = '<w:tblPr><w:tblW w:w="5000" w:type="pct"/></w:tblPr>'
    return f"<w:tbl>{width}<w:tblGrid/><w:tr><w:trPr>{row}</w:trPr>{cells}</w:tr></w:tbl>"


def text_box(content, name="Fenster"):
    """As Word writes one: a drawing, and the same again for older programs."""
    inside = f"<w:txbxContent>{content}</w:txbxContent>"
    size = 'cx="2500000" cy="900000"'
    return (
        '<w:r><mc:AlternateContent><mc:Choice Requires="wps"><w:drawing><wp:inline>'
        f'<wp:extent {size}/><wp:docPr id="1" name="Fenster"/><a:graphic>'
        f'<a:graphicData uri="{NAMESPACES["wps"]}"><wps:wsp><wps:cNvSpPr txBox="1"/><wps:spPr>'
        f'<a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm><a:prstGeom prst="rect"/></wps:spPr>'
        f"<wps:txbx>{inside}</wps:txbx><wps:bodyPr/></wps:wsp></a:graphicData></a:graphic>"
        f'</wp:inline></w:drawing></mc:Choice><mc:Fallback><w:pict><v:shape id="{name}">'
        f"<v:textbox>{inside}</v:textbox></v:shape></w:pict></mc:Fallback>"
        "</mc:AlternateContent></w:r>"
    )


class Template:
    """Builds a template from Word's own markup."""

    def __init__(self):
        self.document = new_document()

    def part(self, kind, content, *, root=None, name=None, source=None):
        """Add a part, and return it with the id of the link to it."""
        package, root = self.document.part.package, root or f"w:{kind}"
        xml = content if name else f"<{root} {DECLARED}>{content}</{root}>"
        content_type = "application/xml" if name else WORD_PART.format(kind)
        name = PackURI(name) if name else package.next_partname(f"/word/{kind}%d.xml")
        if kind.endswith(("notes", "comments")):
            name = PackURI(f"/word/{kind}.xml")
        part = Part(name, content_type, xml.encode(), package)
        return part, (source or self.document.part).relate_to(part, f"{nsmap['r']}/{kind}")

    def header(self, content, pages="default", kind="header"):
        """Add a header or footer, and return the reference for a section."""
        _part, key = self.part(kind, content, root="w:hdr" if kind == "header" else "w:ftr")
        return f'<w:{kind}Reference w:type="{pages}" r:id="{key}"/>'

    def notes(self, kind, *texts):
        """Add footnotes or endnotes, and return a reference to each."""
        raised = '<w:r><w:rPr><w:vertAlign w:val="superscript"/></w:rPr>{}</w:r>'
        notes = "".join(
            f'<w:{kind} w:type="{it}" w:id="{number}">{p(f"<w:r><w:{it}/></w:r>")}</w:{kind}>'
            for number, it in enumerate(["separator", "continuationSeparator"], -1)
        )
        for number, text in enumerate(texts, 1):
            content = p(raised.format(f"<w:{kind}Ref/>"), " ", text)
            notes += f'<w:{kind} w:id="{number}">{content}</w:{kind}>'
        self.part(f"{kind}s", notes)
        return [raised.format(f'<w:{kind}Reference w:id="{n + 1}"/>') for n in range(len(texts))]

    def link(self, address):
        return self.document.part.relate_to(address, f"{nsmap['r']}/hyperlink", is_external=True)

    def save(self, path, *body, section=""):
        xml = f"<w:body {DECLARED}>{''.join(body)}<w:sectPr>{section}</w:sectPr></w:body>"
        root = self.document.element
        root.replace(root.body, parse_xml(xml))
        self.document.save(path)
        return path


def changed(path, name, old, new):
    """Replace bytes in one part of a saved file."""
    parts = parts_of(path.read_bytes())
    assert old in parts[name]
    parts[name] = parts[name].replace(old, new)
    with ZipFile(path, "w") as package:
        for each, content in parts.items():
            package.writestr(each, content)
    return path


def parts_of(content):
    with ZipFile(BytesIO(content)) as package:
        assert len(set(package.namelist())) == len(package.namelist())
        return {name: package.read(name) for name in package.namelist()}


def select(element, path):
    return etree.XPath(path, namespaces=NAMESPACES)(element)


def lines_in(element):
    """Return the paragraphs that have text, also those in tables and text boxes."""
    paragraphs = select(element, ".//w:p")
    pieces = (
        select(it, "(. | w:hyperlink | w:sdt/*)/w:r/*[self::w:t or self::w:br]")
        for it in paragraphs
    )
    lines = (
        "".join("\n" if it.tag == qn("w:br") else it.text or "" for it in each) for each in pieces
    )
    return [line for line in lines if line.strip()]
