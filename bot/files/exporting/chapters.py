"""Write headings with their lines as a plain Word file, for a customer to read."""

from collections.abc import Iterable, Sequence
from io import BytesIO

from docx import Document
from docx.shared import Mm, Pt

from bot.values.words import tidy
from calculators.base.formats import Language
from calculators.text import Text

A4 = (Mm(210), Mm(297))


def as_word_file(
    title: Text, chapters: Iterable[tuple[int, Text, Sequence[Text]]], language: Language
) -> bytes:
    """Return the file. A chapter is its heading's level, 1 or 2, the heading and the lines."""
    document = Document()
    page = document.sections[0]
    page.page_width, page.page_height = A4
    document.styles["Normal"].font.name = "Arial"
    document.styles["Normal"].font.size = Pt(10)
    document.core_properties.author = ""
    document.core_properties.comments = ""
    document.add_heading(tidy(title.render(language)), 0)
    # Appending and naming a style both search the document, which is slow in a long one.
    end = document.add_paragraph()
    for level, heading, lines in chapters:
        end.insert_paragraph_before(tidy(heading.render(language)))._p.style = f"Heading{level}"
        if lines:
            end.insert_paragraph_before("\n".join(tidy(line.render(language)) for line in lines))
    content = BytesIO()
    document.save(content)
    return content.getvalue()
