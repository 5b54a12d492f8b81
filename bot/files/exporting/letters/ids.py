"""Keeps the ids unique that Word wants to find only once in a file."""

from docx.oxml.ns import qn

from bot.files.exporting.letters.markup import Element, find
from bot.files.exporting.letters.slots import counter

_FIRST_ID = 100_000
"""Above the ids in the headers that all letters share."""
_OPTIONAL = " or ".join(
    f"local-name() = '{name}'" for name in ("paraId", "textId", "anchorId", "editId", "spid")
)


def keep_ids_unique(repeated: list[Element], shared: list[Element]) -> None:
    """Number what is in the elements that each letter repeats."""

    def each(path: str) -> list[Element]:
        return [found for element in repeated for found in find(element, path)]

    for value in each(f".//@*[{_OPTIONAL}]"):
        del value.getparent().attrib[value.attrname]
    for number, drawing in enumerate(it for root in shared for it in find(root, ".//wp:docPr")):
        drawing.set("id", str(number + 1))
    drawings = each(".//wp:docPr")
    for number, drawing in enumerate(drawings):
        drawing.set("id", counter(_FIRST_ID + number, len(drawings)))
    for name in each(".//v:*[not(self::v:shapetype)]/@id | .//o:OLEObject/@ShapeID"):
        name.getparent().set(name.attrname, f"{name}_{counter()}")
    editable = each(".//w:permStart | .//w:permEnd")
    ranges = list(dict.fromkeys(end.get(qn("w:id")) for end in editable))
    for end in editable:
        end.set(qn("w:id"), counter(_FIRST_ID + ranges.index(end.get(qn("w:id"))), len(ranges)))
