"""Read Word's fields, whose parts are spread over many runs, and rewrite them."""

import re
from dataclasses import dataclass, field

from docx.oxml.ns import qn

from bot.files.exporting.letters.markup import (
    Element,
    all_text,
    find,
    first,
    new,
    new_run,
    new_text,
    remove,
    replace,
)

_WORD = re.compile(r'"([^"]*)"|(\\[@*#]|[^\s"]+)')
_BRACES = {"begin": "{", "separate": " ", "end": "}"}


@dataclass
class WordField:
    is_nested: bool
    """If set, the field is part of another field's instruction."""
    code: list[Element] = field(default_factory=list)
    """The code is the runs from the field's beginning to its separator, nested fields included."""
    result: list[Element] = field(default_factory=list)
    end: Element = None
    instruction: str = ""
    """The instruction leaves out the instructions of nested fields."""
    has_result: bool = False

    @property
    def words(self) -> list[str]:
        return [quoted or bare for quoted, bare in _WORD.findall(self.instruction)]

    @property
    def kind(self) -> str:
        return "".join(self.words[:1]).upper()

    @property
    def argument(self) -> str:
        return "".join(self.words[1:2])

    @property
    def whole_instruction(self) -> str:
        return "".join(map(instructions_in, self.code[1:]))

    @property
    def shown(self) -> str:
        return "".join(map(all_text, self.result))

    @property
    def model(self) -> Element:
        """Return the run whose format the result has."""
        return next((run for run in self.result if all_text(run)), self.code[0])

    def switch(self, name: str) -> str:
        """Return the value of a switch such as ``\\@``, or an empty string."""
        words = self.words
        return words[words.index(name) + 1] if name in words[:-1] else ""

    def unlink(self) -> None:
        """Leave the result as ordinary text."""
        remove(*self.code, self.end)

    def replace_by(self, *runs: Element) -> None:
        replace(self.code[0], *runs)
        remove(*self.code, *self.result, self.end)

    def replace_by_text(self, text: str) -> None:
        self.replace_by(new_run(new_text(text), self.model))

    def instruct(self, instruction: str) -> None:
        texts = [text for run in self.code for text in find(run, "w:instrText")]
        replace(texts[0], new_text(instruction, "instrText"))
        remove(*texts)


def fields_in(story: Element) -> list[WordField]:
    """Return a part's fields. A nested field comes before the field around it."""
    _normalise_fields(story)
    done: list[WordField] = []
    begun: list[WordField] = []
    for run in find(story, "//w:r"):
        boundary = first(run, "w:fldChar/@w:fldCharType")
        if boundary == "begin":
            begun.append(WordField(is_nested=any(not outer.has_result for outer in begun)))
        elif boundary == "end" and begun:
            begun[-1].end = run
            done.append(begun.pop())
        for each in begun:
            (each.result if each.has_result else each.code).append(run)
        if begun and not begun[-1].has_result:
            begun[-1].instruction += "".join(find(run, "w:instrText/text()"))
            begun[-1].has_result = boundary == "separate"
    return done


def instructions_in(element: Element) -> str:
    """Return the fields' instructions, with braces where Word shows them."""
    return "".join(
        _BRACES.get(piece.get(qn("w:fldCharType")), piece.text or "")
        for piece in find(element, ".//w:instrText | .//w:fldChar")
    )


def new_field(instruction: str, result: list[Element], like: Element) -> list[Element]:
    def boundary(kind: str) -> Element:
        return new_run(new("fldChar", fldCharType=kind), like)

    code = new_run(new_text(instruction, "instrText"), like)
    return [boundary("begin"), code, boundary("separate"), *result, boundary("end")]


def _normalise_fields(story: Element) -> None:
    """Give all fields one form: complex, with each boundary in a run of its own."""
    for simple in find(story, "//w:fldSimple"):
        like = first(simple, "w:r") if find(simple, "w:r") else new("r")
        replace(simple, *new_field(simple.get(qn("w:instr"), ""), list(simple), like))
    for run in find(story, "//w:r[w:fldChar][count(*[not(self::w:rPr)]) > 1]"):
        replace(run, *[new_run(child, run) for child in find(run, "*[not(self::w:rPr)]")])
