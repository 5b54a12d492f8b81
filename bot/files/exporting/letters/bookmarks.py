"""Give each letter its own bookmarks, so that a reference stays within its letter."""

from docx.oxml.ns import qn

from bot.files.exporting.letters.draft import TemplateDraft
from bot.files.exporting.letters.fields import fields_in
from bot.files.exporting.letters.markup import Element, find, remove
from bot.files.exporting.letters.slots import counter


def repeat_bookmarks(draft: TemplateDraft) -> None:
    """Rename the bookmarks that something points to for each letter, and remove the others."""
    starts = find(draft.body, ".//w:bookmarkStart")
    names = dict.fromkeys(start.get(qn("w:name")) for start in starts)
    own_names = {name: f"_Mark{number}_{counter()}" for number, name in enumerate(names)}
    wanted = {name for story in draft.stories.values() for name in _redirect(story, own_names)}
    own_ids = {}
    for number, start in enumerate(starts):
        if (name := start.get(qn("w:name"))) in wanted:
            own_ids[start.get(qn("w:id"))] = counter(number, len(starts))
            start.set(qn("w:name"), own_names[name])
    for end in find(draft.body, ".//w:bookmarkStart | .//w:bookmarkEnd"):
        if end.get(qn("w:id")) in own_ids:
            end.set(qn("w:id"), own_ids[end.get(qn("w:id"))])
        else:
            remove(end)
    for root in draft.roots("header", "footer", "footnotes"):
        remove(*find(root, "//w:bookmarkStart | //w:bookmarkEnd"))


def _redirect(story: Element, own_names: dict[str, str]) -> list[str]:
    """Point links and page references to the letter's own bookmarks, and return the old names."""
    names = []
    for link in find(story, "//w:hyperlink[@w:anchor][not(@r:id)]"):
        if (name := link.get(qn("w:anchor"))) in own_names:
            link.set(qn("w:anchor"), own_names[name])
            names.append(name)
    for field in fields_in(story):
        name = field.argument if field.kind == "PAGEREF" else field.switch("\\l")
        if field.kind in ("PAGEREF", "HYPERLINK") and name in own_names:
            field.instruct(own_names[name].join(field.instruction.rsplit(name, 1)))
            names.append(name)
    return names
