"""Make content controls show what is written in them, so that a letter can fill them in."""

import re

from docx.oxml.ns import qn
from lxml import etree

from bot.files.exporting.letters.draft import TemplateDraft
from bot.files.exporting.letters.markup import (
    Element,
    all_text,
    find,
    first,
    new,
    new_text,
    remove,
    remove_paragraph,
    replace,
)
from bot.files.exporting.letters.placeholders import PLACEHOLDER, placeholder_named
from bot.files.exporting.letters.prompts import WORDS_OWN_PROMPT
from calculators.answer import Refusal
from calculators.text import _

_PROPERTY_STORES = {
    "{6C3C8BC8-F283-45AE-878A-BAB7291924A1}": "core-properties",
    "{6668398D-A668-4E3E-A5EB-62B293D839F1}": "extended-properties",
}
"""Word uses these fixed ids when a document's properties are the data of a control."""
_PREFIX = re.compile(r"""xmlns:(\w+)=['"]([^'"]+)['"]""")
_BINDING = "w:sdtPr/*[local-name() = 'dataBinding']"
_PROMPT = "w:sdtPr/w:showingPlcHdr[not(@w:val = '0' or @w:val = 'false')]"


def release_controls(draft: TemplateDraft) -> None:
    """Unbind every control from its data, and dissolve those that hold a placeholder."""
    for story in draft.stories.values():
        for control in reversed(find(story, "//w:sdt[w:sdtContent]")):  # Inner controls go first.
            is_prompt = _shows_prompt(control)
            value = "" if "{{" in all_text(control) else _bound_value(control, draft)
            if "{{" in value or (value and find(control, "w:sdtPr/w:text")):
                _set_content(control, value)
            elif is_prompt:
                _answer_prompt(control)
            if is_prompt:
                # A style makes the prompt grey, and its name depends on Word's language.
                remove(*find(control, "w:sdtContent//w:r/w:rPr/w:rStyle"))
            remove(*find(control, f"{_BINDING} | {_PROMPT} | w:sdtPr/w:placeholder | w:sdtPr/w:id"))
            if "{{" in all_text(control):
                replace(control, *find(control, "w:sdtContent/*"))


def _shows_prompt(control: Element) -> bool:
    """Tell a prompt by its flag, or by its words, as other programs drop the flag."""
    return bool(find(control, _PROMPT) or WORDS_OWN_PROMPT.fullmatch(all_text(control).strip(" .")))


def _bound_value(control: Element, draft: TemplateDraft) -> str:
    if (binding := first(control, _BINDING)) is None:
        return ""
    wanted = binding.get(qn("w:storeItemID"), "").upper()
    stores = draft.parts(_PROPERTY_STORES.get(wanted, ""), of=draft.main.package)
    for part in draft.parts("customXml"):
        for properties in draft.parts("customXmlProps", of=part):
            if wanted and wanted.encode() in properties.blob.upper():
                stores.append(part)
    if not stores:
        return ""
    prefixes = dict(_PREFIX.findall(binding.get(qn("w:prefixMappings"), "")))
    try:
        path = etree.XPath(f"string({binding.get(qn('w:xpath'))})", namespaces=prefixes)
        value = str(path(draft.xml(stores[0])))
    except etree.XPathError:  # Word then shows the control's own text.
        return ""
    return "" if value.lstrip().startswith("<") else value  # Rich text is stored as markup.


def _answer_prompt(control: Element) -> None:
    """Fill a control that is titled like a placeholder. Any other prompt would be printed."""
    prompt = all_text(control).strip()
    if not prompt or "{{" in prompt:
        return
    titles = find(control, "w:sdtPr/w:alias/@w:val | w:sdtPr/w:tag/@w:val")
    name = next(filter(None, map(placeholder_named, titles)), None)
    has_text = any(
        placeholder_named(word) == "text"
        for word in PLACEHOLDER.findall(all_text(control.getroottree()))
    )
    if name is None or (name == "text" and has_text):
        reason = _(
            "A content control still shows its prompt “{text}”. Fill it in or delete it.",
            text=prompt[:60],
        )
        raise Refusal(reason)
    _set_content(control, "{{ " + name + " }}")


def _set_content(control: Element, value: str) -> None:
    if "".join(value.split()) == "".join(all_text(control).split()):
        return
    run = first(control, "w:sdtContent//w:r[w:t]")
    if run is None:
        run = new("r")
        find(control, "w:sdtContent | w:sdtContent//w:p")[-1].append(run)
    for paragraph in find(control, "w:sdtContent/w:p")[1:]:
        if run not in paragraph.iter():
            remove_paragraph(paragraph)
    remove(*find(control, "w:sdtContent//w:t | w:sdtContent//w:br"))
    for number, line in enumerate(value.splitlines()):
        run.extend([new("br"), new_text(line)] if number else [new_text(line)])
