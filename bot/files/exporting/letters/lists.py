"""Make numbered lists start anew in each letter."""

from collections import defaultdict
from copy import deepcopy

from bot.files.exporting.letters.draft import TemplateDraft
from bot.files.exporting.letters.markup import Element, find, first, inherited, new, remove
from bot.files.exporting.letters.slots import counter


def restart_lists(draft: TemplateDraft) -> int:
    """Give each letter its own copy of each numbered list, and return how many it has."""
    if not (parts := draft.parts("numbering")):
        return 0
    numbering = draft.xml(parts[0])
    lists = _numbered_paragraphs(draft, numbering)
    first_free = max(map(int, find(numbering, "w:num/@w:numId")), default=0) + 1
    copies = draft.repeated.setdefault(parts[0], [])
    remove(*find(numbering, "w:numIdMacAtCleanup"))  # It would have to follow the copies.
    for number, (original, paragraphs) in enumerate(lists.items()):
        own_id = counter(first_free + number, len(lists))
        copy = new("num", *map(deepcopy, original), numId=own_id)
        for level in sorted({level for _paragraph, level in paragraphs}):
            _restart_level(copy, level, _definition(original))
        numbering.append(copy)
        copies.append(copy)
        for paragraph, level in paragraphs:
            _assign_to_list(paragraph, own_id, level, draft)
    return len(lists)


def _numbered_paragraphs(
    draft: TemplateDraft, numbering: Element
) -> dict[Element, list[tuple[Element, str]]]:
    """Return the paragraphs of each list with their levels. Bullets need no restart."""
    lists = defaultdict(list)
    continued: dict[Element, Element] = {}
    for paragraph in find(draft.body, ".//w:p"):
        formats = draft.formats_of(paragraph)
        list_id = inherited(formats, "w:numPr/w:numId/@w:val") or ""
        num = first(numbering, "w:num[@w:numId = $id]", id=list_id)
        if num is None or (definition := _definition(num)) is None:
            continue
        style = first(paragraph, "w:pPr/w:pStyle/@w:val") or ""
        level = (
            inherited(formats, "w:numPr/w:ilvl/@w:val")
            or first(definition, "w:lvl[w:pStyle/@w:val = $style]/@w:ilvl", style=style)
            or "0"
        )
        if first(definition, "w:lvl[@w:ilvl = $level]/w:numFmt/@w:val", level=level) != "bullet":
            # Lists of one definition count on from each other, unless one overrides it.
            if find(num, "w:lvlOverride") or definition not in continued:
                continued[definition] = num
            owner = num if num in lists else continued[definition]
            lists[owner].append((paragraph, str(level)))
    return lists


def _definition(num: Element) -> Element:
    definition_id = first(num, "w:abstractNumId/@w:val") or ""
    return first(num, "../w:abstractNum[@w:abstractNumId = $id]", id=definition_id)


def _restart_level(num: Element, level: str, definition: Element) -> None:
    override = first(num, "w:lvlOverride[@w:ilvl = $level]", level=level)
    if override is None:
        override = new("lvlOverride", ilvl=level)
        num.append(override)
    if not find(override, "w:startOverride"):
        start = inherited([override, definition], f"w:lvl[@w:ilvl = {int(level)}]/w:start/@w:val")
        override.insert(0, new("startOverride", val=start or "1"))


def _assign_to_list(paragraph: Element, list_id: str, level: str, draft: TemplateDraft) -> None:
    properties = paragraph.get_or_add_pPr()
    for each in draft.formats_of(paragraph):
        # A style's indent wins over its list's, but not over a list that the paragraph names.
        if properties.ind is None and each.ind is not None:
            properties.get_or_add_ind().attrib.update(each.ind.attrib)
        if find(each, "w:numPr/w:numId"):
            break
    properties.get_or_add_numPr()[:] = [new("ilvl", val=level), new("numId", val=list_id)]
