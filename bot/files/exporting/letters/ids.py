"""Keep the ids unique that Word wants to find only once in a file."""

from docx.oxml.ns import qn

from bot.files.exporting.letters.markup import Element, find
from bot.files.exporting.letters.slots import counter

_FIRST_ID = 100_000
"""This id lies above the ids in the headers that all letters share."""
_OPTIONAL = " or ".join(
    f"local-name() = '{name}'" for name in ("paraId", "textId", "anchorId", "editId", "spid")
)


def keep_ids_unique(repeated: list[Element], shared: list[Element]) -> None:
    """Give each letter its own ids in the ``repeated`` elements, apart from the ``shared`` ids."""

    def find_repeated(path: str) -> list[Element]:
        return [found for element in repeated for found in find(element, path)]

    for value in find_repeated(f".//@*[{_OPTIONAL}]"):
        del value.getparent().attrib[value.attrname]
    shared_drawings = [drawing for root in shared for drawing in find(root, ".//wp:docPr")]
    for number, drawing in enumerate(shared_drawings, 1):
        drawing.set("id", str(number))
    drawings = find_repeated(".//wp:docPr")
    for number, drawing in enumerate(drawings):
        drawing.set("id", counter(_FIRST_ID + number, len(drawings)))
    for name in find_repeated(".//v:*[not(self::v:shapetype)]/@id | .//o:OLEObject/@ShapeID"):
        name.getparent().set(name.attrname, f"{name}_{counter()}")
    editable = find_repeated(".//w:permStart | .//w:permEnd")
    ranges = list(dict.fromkeys(end.get(qn("w:id")) for end in editable))
    for end in editable:
        end.set(qn("w:id"), counter(_FIRST_ID + ranges.index(end.get(qn("w:id"))), len(ranges)))
