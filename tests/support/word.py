"""Reading the Word files that the bot writes, and making templates for it."""

from io import BytesIO

from docx import Document


def text_in(content):
    paragraphs = Document(BytesIO(content)).paragraphs
    return "\n".join(paragraph.text for paragraph in paragraphs).replace("\xa0", " ")


def template(path, *paragraphs, header="Netz Süd GmbH"):
    """A paragraph is text, or a list of runs."""
    document = Document()
    document.sections[0].header.paragraphs[0].text = header
    for runs in paragraphs:
        paragraph = document.add_paragraph()
        for run in [runs] if isinstance(runs, str) else runs:
            paragraph.add_run(run)
    document.save(path)
    return path
