"""Take out of a template what was meant for its authors and not for a customer."""

from bot.files.exporting.letters.draft import TemplateDraft, drop_links, kind_of
from bot.files.exporting.letters.markup import Element, find, first, remove, replace

_COMMENTS = ("comments", "commentsExtended", "commentsIds", "commentsExtensible", "people")
_MACROS = ("vbaProject", "keyMapCustomizations", "attachedToolbars")
_DATA_SOURCE = ("mailMergeSource", "mailMergeHeaderSource", "recipientData")


def clean_up(draft: TemplateDraft) -> None:
    """Accept tracked changes, and drop comments, macros, building blocks and a data source."""
    drop_links(draft.main, *_COMMENTS, *_MACROS, "glossaryDocument")
    drop_links(draft.main.package, "extensibility", "thumbnail")
    for part in draft.parts("settings"):
        drop_links(part, *_DATA_SOURCE)
        remove(*find(draft.xml(part), "w:mailMerge | w:trackRevisions"))
    for story in draft.stories.values():
        _accept_changes(story)
        remove(*find(story, "//w:commentRangeStart | //w:commentRangeEnd | //w:commentReference"))
        remove(*find(story, "//comment() | //w:smartTagPr | //w:customXmlPr"))
        for wrapper in find(story, "//w:smartTag | //w:customXml"):
            replace(wrapper, *wrapper)
    _drop_unseen_headers(draft)


def _drop_unseen_headers(draft: TemplateDraft) -> None:
    """Remove the headers and footers that are switched off, which Word keeps in the file."""
    if not any(section.titlePg_val for section in find(draft.body, ".//w:sectPr")):
        remove(*find(draft.body, ".//w:sectPr/*[@w:type = 'first']"))
    if not draft.document.settings.odd_and_even_pages_header_footer:
        remove(*find(draft.body, ".//w:sectPr/*[@w:type = 'even']"))
    in_use = find(draft.body, ".//w:sectPr/*/@r:id")
    for key, link in list(draft.main.rels.items()):
        if kind_of(link) in ("header", "footer") and key not in in_use:
            del draft.main.rels[key]


def _accept_changes(story: Element) -> None:
    remove(*find(story, "//w:tr[w:trPr/w:del] | //w:tc[w:tcPr/w:cellDel]"))
    remove(*find(story, "//w:tbl[not(.//w:tr)]"))
    joined = find(story, "//w:p[w:pPr/w:rPr[w:del or w:moveFrom]]")
    remove(*find(story, "//w:del | //w:moveFrom | //w:cellIns"))
    # These record an earlier format (rPrChange) or where a change reaches (moveToRangeStart).
    remove(*find(story, "//w:*[contains(local-name(), 'Change')]"))
    remove(*find(story, "//w:*[starts-with(local-name(), 'move')][contains(name(), 'Range')]"))
    for inserted in find(story, "//w:ins | //w:moveTo"):
        replace(inserted, *inserted)
    for paragraph in joined:
        following = first(paragraph, "following-sibling::*[self::w:p or self::w:tbl][1][self::w:p]")
        if following is not None:
            start = len(find(following, "w:pPr"))
            following[start:start] = find(paragraph, "*[not(self::w:pPr)]")
            remove(paragraph)
