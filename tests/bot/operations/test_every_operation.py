"""What the mechanism promises, shown for every operation that is declared.

An operation is tried with its own example. A new one is therefore covered without a line here,
as long as its example changes something in the register below.
"""

from dataclasses import replace
from typing import NamedTuple

import pytest
from sqlalchemy import select

from bot.commands.dispatch import dispatch
from bot.files.importing.importer import Options
from bot.files.importing.sheets.limits import SLACK
from bot.operations.base import running
from bot.operations.base.change_set import ChangeSet
from bot.operations.base.operation import DECLARED, NO_COMMAND, Access
from bot.operations.base.request import Request
from bot.operations.catalogue import catalogue_of
from bot.operations.importing import Lists
from bot.operations.index import IndexFile
from bot.replies.reply import PREVIEW, Call
from calculators.answer import Refusal
from calculators.rulebook import Rulebook, load_terms
from calculators.text import _
from reminders import register
from reminders.register.assignments import Assignments
from reminders.storage import schema
from reminders.storage.database import Actor
from tests.support.helpers import no_progress, reading

LISTED = [op for ops in catalogue_of(Rulebook(load_terms())).operations.values() for op in ops]
UNLISTED = [op for ops in DECLARED.values() for op in ops if op.command == NO_COMMAND]
STORING = [op for op in (*LISTED, *UNLISTED) if op.stores]

REGISTER = [
    "/contract add G-101 gresten {name}1 owner=U2 units=6 connected=2026-01-30 wired=2026-05-04",
    "/contract add G-102 gresten {name}2 units=12 connected=2026-08-31",
    "/contract add G-109 gresten {name}3 units=6 connected=2023-01-10 wired=2023-02-01",
    "/contract add F-301 ftth {name}4 tariff=gigakraft250 start=2025-03-04 months=24",
    "/contract add C-401 cable {name}5 fee={fee} fee-year=2025 start=2016-10-03",
    "/contract add C-409 cable {name}6 fee=44.85 start=2016-05-01",
    "/contract add C-410 cable {name}7 fee=30 fee-year=2026 start=2016-05-01 ended=2026-11-30",
    "/contract add C-411 cable {name}8 fee=50 fee-year=2025 start=2016-05-01",
    "/contract apply C-411 year=2026 on=2026-05-01",
    "/deadlines add G-109 2027-01-15 anrufen",
    "/deadlines done G-109 follow-up",
    "/contract edit G-102 owner=U2",
]
ENTERED = {}
IN_PLACE_OF_THE_EXAMPLE = {
    "contract invoiced": "G-109",
    "contract waive": "G-109",
    "contract equipment": "C-410 returned=2026-12-18",
    "deadlines reopen": "G-109 follow-up",
}
ATTACHMENTS = {
    "contract import": lambda: Lists(reading("ref,units\nG-101,7"), Options(SLACK), no_progress),
    " assign": lambda: Assignments(columns={"akt": "ref"}),
    " index": lambda: IndexFile("vpi.csv", b"series,period,value\nVPI2020,2026-11,134.0", None),
}
NEVER_OUT_OF_DATE = {
    "contract add", "contract handover", "contract letter", "valuation files", "deadlines reopen",
    "deadlines feed", "fristbot steps", "fristbot channel", "fristbot stand-in",
    "fristbot change-list",    " assign", " index",
}  # fmt: skip
"""No button or form stands for a state of the register in these, so nothing confirms them."""


def name_of(operation):
    return f"{operation.command} {operation.name}"


def each(operations):
    return pytest.mark.parametrize("operation", operations, ids=name_of)


class Case(NamedTuple):
    """An operation with a call that makes it change something, and the register for it."""

    operation: object
    call: Call
    request: Request

    async def run(self, call=None, way=running.perform, **request):
        attachment = ATTACHMENTS.get(name_of(self.operation), lambda: None)()
        asking = replace(self.request, **request)
        return await way(self.operation, call or self.call, asking, attachment=attachment)

    async def button(self):
        """Return the call of a button that stores the change for the register as it is now."""
        change_set = await self.run(way=running.work_out, is_pressed=True)
        if change_set.preview:
            return self.call.with_words(confirm="yes", **{PREVIEW: change_set.fingerprint})
        contract = self.call.ref and await register.get(self.request.store, self.call.ref)
        return self.call.shown_for(contract) if contract else self.call

    async def press(self, button, **request):
        try:
            return await self.run(button, is_pressed=True, **request)
        except Refusal:
            return None


@pytest.fixture
def fill(store, do, rows):
    """Empty the register and fill it anew, with customers of that name.

    Each register is entered once by its commands, and copied from then on.
    """

    async def fill(name, fee=62):
        async with store.database.write() as connection:
            for table in schema.metadata.sorted_tables:
                if "key" in table.c:
                    await connection.execute(table.delete())
                    if saved := ENTERED.get(name, {}).get(table.name):
                        await connection.execute(table.insert().values([*map(tuple, saved)]))
        if name not in ENTERED:
            for command in REGISTER:
                await do(command.format(name=name, fee=fee))
            ENTERED[name] = await rows()

    return fill


@pytest.fixture
def rows(store):
    """Return all that is stored, but for the notes of which previews and requests were seen."""

    async def rows(but=("previews", "requests")):
        tables = [table for table in schema.metadata.sorted_tables if table.name not in but]
        async with store.database.read() as connection:
            return {t.name: (await connection.execute(select(t))).all() for t in tables}

    return rows


@pytest.fixture
async def case(operation, store, fill, monkeypatch):
    await fill("Huber")
    request = Request(store, Actor("U1"), "en", "U1", public_url="https://example.com")
    if name_of(operation) in ATTACHMENTS:
        return Case(operation, Call(operation.command, operation.name), request)
    calls = []

    async def note_the_call(_operation, asked):
        calls.append(asked.call)
        raise Refusal(_("stored"))

    with monkeypatch.context() as patch:
        patch.setattr(running, "_work_out", note_the_call)
        example = IN_PLACE_OF_THE_EXAMPLE.get(name_of(operation), operation.example)
        await dispatch(f"/{name_of(operation)} {example}", request)
    return Case(operation, *calls, request)


async def test_an_operation_that_only_reads_writes_nothing(store, fill, rows):
    await fill("Huber")
    revisions = ["calendars"]  # A calendar file notes the revision of each event that it holds.
    before = await rows(but=revisions)
    for operation in LISTED:
        if not operation.stores:
            await dispatch(operation.usage, Request(store, Actor("U1", ("1",)), "en", "U1"))
            assert await rows(but=revisions) == before, operation.usage


@each(STORING)
async def test_nothing_is_written_before_an_editor_confirms(case, rows):
    before = await rows(but=())
    change_set = await case.run(way=running.work_out, is_pressed=True)
    assert isinstance(change_set, ChangeSet)
    assert (change_set.fingerprint is None) == (name_of(case.operation) in NEVER_OUT_OF_DATE)
    button = await case.button()
    assert await case.press(button, read_denial=_("stored")) is None
    if case.operation.access is not Access.LEAVES_A_TRACE:
        assert await case.press(button, change_denial=_("stored")) is None
    assert await rows(but=()) == before
    if case.operation.access is Access.LEAVES_A_TRACE:
        assert await case.press(button, change_denial=_("stored"))
        assert (await rows())["contracts"] == before["contracts"]


@each([op for op in STORING if name_of(op) not in NEVER_OUT_OF_DATE])
async def test_a_stale_confirmation_changes_nothing(case, rows, fill):
    button = await case.button()
    await fill("Gruber", 63)
    before = await rows()
    reply = await case.press(button)
    assert await rows() == before
    assert reply is None or reply.refused


@each([op for op in STORING if op.command != NO_COMMAND])
async def test_a_repeated_request_changes_nothing_twice_even_if_it_could(case, rows, fill):
    """The register is filled anew in between, so that the request would find its work again."""
    button = await case.button()
    request = replace(case.request, actor=Actor("U1", ("one request",)))

    async def send():
        if case.operation.access is Access.CHANGES:
            return await case.press(button, actor=request.actor)
        return await dispatch(button.typed(), request)  # A letter's button may be pressed again.

    before = await rows()
    await send()
    assert await rows() != before
    await fill("Huber")
    before = await rows()
    await send()
    assert await rows() == before
