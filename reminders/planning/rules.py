"""Telling whether the stored plans were made by this program's rules."""

import ast
import hashlib
from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path

from sqlalchemy.ext.asyncio import AsyncConnection

import calculators
from reminders.register import records
from reminders.storage import state
from reminders.storage.store import Store

_OURS = ("planning/plan.py", "planning/steps.py", "planning/claims.py", "storage/team.py")
_SENTENCES = ("_", "ngettext", "neutral")


def fingerprint(store: Store, shared: Mapping[str, str]) -> str:
    """Of the code and the terms. Comments, layout and wording are no part of it."""
    written, _space, known = shared.get(state.Name.SOURCE, "").partition(" ")
    code = known if written == _as_written() else _as_meant()
    return f"{code} {store.rulebook.terms.fingerprint}"


def are_in_force(store: Store, shared: Mapping[str, str]) -> bool:
    return shared.get(state.Name.RULES) == fingerprint(store, shared)


def has_other_terms(store: Store, shared: Mapping[str, str]) -> bool:
    theirs = shared.get(state.Name.RULES, "").partition(" ")[2]
    return theirs not in ("", store.rulebook.terms.fingerprint)


async def adopt(store: Store, connection: AsyncConnection) -> None:
    """If they are not in force yet, every plan is made anew."""
    stored = await state.locked(connection, state.Name.RULES, "")
    shared = await state.read(connection)
    if (ours := fingerprint(store, shared)) != stored:
        await connection.execute(records.replanning(in_bulk=True))
        await state.put(connection, state.Name.RULES, ours)
    if (source := f"{_as_written()} {ours.split()[0]}") != shared.get(state.Name.SOURCE):
        await state.put(connection, state.Name.SOURCE, source)


def meaning(source: bytes) -> bytes:
    tree = ast.parse(source)
    for node in ast.walk(tree):
        if isinstance(body := getattr(node, "body", None), list):
            body[:] = [each for each in body if not _is_docstring(each)]
        elif isinstance(node, ast.Call) and getattr(node.func, "id", None) in _SENTENCES:
            node.args = [each for each in node.args if not isinstance(each, ast.Constant)]
    return ast.dump(tree, annotate_fields=False).encode()


def _is_docstring(node: ast.AST) -> bool:
    return isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)


def _files() -> list[Path]:
    """Letters follow from plans, and no plan from a letter."""
    theirs = sorted(Path(calculators.__file__).parent.rglob("*"))
    return [
        *(path for path in theirs if path.suffix in (".py", ".csv") and "letter" not in path.name),
        *(Path(__file__).parents[1] / name for name in _OURS),
    ]


@cache
def _as_written() -> str:
    return _digest(path.read_bytes() for path in _files())


@cache
def _as_meant() -> str:
    return _digest(
        meaning(path.read_bytes()) if path.suffix == ".py" else path.read_bytes()
        for path in _files()
    )


def _digest(contents: Iterable[bytes]) -> str:
    return hashlib.sha256(b"".join(contents)).hexdigest()
