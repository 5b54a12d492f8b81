"""Many rows in one statement. As one JSON parameter they cost Python next to nothing."""

from collections.abc import Iterable, Sequence
from functools import cache
from typing import Any, NewType

import orjson
from sqlalchemy import (
    JSON,
    BindParameter,
    Column,
    ColumnElement,
    Executable,
    Subquery,
    Table,
    Text,
    bindparam,
    cast,
    func,
    literal_column,
    select,
    true,
)
from sqlalchemy.ext.asyncio import AsyncConnection

from reminders.storage.database import insert_in

Rows = NewType("Rows", str)
Names = tuple[str, ...]
_ROWS: BindParameter[str] = bindparam("rows", type_=Text)


def packed(rows: Iterable[Sequence[object]]) -> Rows:
    return Rows(orjson.dumps(list(map(tuple, rows))).decode())


async def add(connection: AsyncConnection, table: Table, names: Names, rows: Rows) -> None:
    """A row that exists already is left as it is."""
    await _run(connection, _adding(connection.dialect.name, table, names), rows)


async def change(connection: AsyncConnection, table: Table, names: Names, rows: Rows) -> None:
    """The first name is that of the key."""
    await _run(connection, _changing(connection.dialect.name, table, names), rows)


def among(
    connection: AsyncConnection, column: Column[str], keys: Iterable[str]
) -> ColumnElement[bool]:
    """As ``IN``, which would have a parameter for each."""
    rows = bindparam("keys", packed(zip(keys)), Text, unique=True)
    given = _given(connection.dialect.name, column.table, (column.name,), rows)
    return column.in_(select(given))


async def _run(connection: AsyncConnection, statement: Executable, rows: Rows) -> None:
    if rows != "[]":
        await connection.execute(statement, {"rows": rows})


@cache
def _adding(dialect: str, table: Table, names: Names) -> Executable:
    given = select(_given(dialect, table, names)).where(true())  # SQLite's grammar needs that.
    return insert_in(dialect, table).from_select(names, given).on_conflict_do_nothing()


@cache
def _changing(dialect: str, table: Table, names: Names) -> Executable:
    given, (key, *others) = _given(dialect, table, names), names
    values = {name: given.c[name] for name in others}
    return table.update().where(table.c[key] == given.c[key]).values(values)


def _given(dialect: str, table: Table, names: Names, rows: BindParameter[str] = _ROWS) -> Subquery:
    is_sqlite = dialect == "sqlite"
    listed = func.json_each(rows) if is_sqlite else func.json_array_elements(cast(rows, JSON))
    each = listed.table_valued("value")

    def cell(at: int, column: Column[Any]) -> Any:
        if is_sqlite:
            return func.json_extract(each.c.value, literal_column(f"'$[{at}]'"))
        kind = Text if column.type.python_type is str else column.type
        return cast(each.c.value.op("->>")(literal_column(str(at))), kind)

    return select(
        *(cell(at, table.c[name]).label(name) for at, name in enumerate(names))
    ).subquery()
