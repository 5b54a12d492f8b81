"""Record the ISP contracts of a Gresten site (``/contract isp``)."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Annotated, Any

from bot.operations.base.change_set import ChangeSet
from bot.operations.base.operation import Access, Asked, Confirm, operation
from bot.operations.parts.contract_changes import change_to_one
from bot.replies.reply import Call, Reply, buttons_for
from calculators import vocabulary as v
from calculators.answer import NextStep, Refusal
from calculators.arguments import Arg, Inputs, arguments_of, missing
from calculators.contracts.action import Recorded
from calculators.rulebook import (
    IspService,
    Overlap,
    entry_for,
    missing_services,
    overlaps,
    services_of,
    unit_in_words,
    unit_key,
    with_running,
    with_services,
)
from calculators.text import Text, _, code


class Handling(Inputs):
    """These arguments say what to do with an entry, and are not facts of the ISP contract."""

    remove: Annotated[v.Flag, Arg(_("Remove this entry"), "entfernen", "löschen", "delete")] = False
    corrects: Annotated[
        v.Day | None,
        Arg(
            _("Corrects the entry signed on"),
            *("statt", "korrigiert", "instead-of"),
            hint=_("Moves that entry's day of signing to `start`."),
            typed_only=True,
        ),
    ] = None
    confirm: Confirm = False
    running: Annotated[
        v.Flag,
        Arg(
            _("Still runs"),
            "läuft",
            hint=_("Says that the service runs, though the ISP's list lacks it."),
            typed_only=True,
        ),
    ] = False


@operation(
    "contract",
    "isp",
    "isp-vertrag",
    "service",
    title=_("Record an ISP contract, or its last day"),
    example='G-101 unit="Top 4" isp="ISP A" start=2026-12-15',
    access=Access.CHANGES,
    needs_contract=True,
    arguments=(
        *(replace(a, required=a.field == "unit") for a in arguments_of(IspService).values()),
        *arguments_of(Handling).values(),
    ),
    positional=("unit", "start", "end", "isp"),
)
async def record(asked: Asked) -> ChangeSet:
    contract = asked.contract
    typed = {
        field: value for field, value in asked.typed.items() if field in IspService.model_fields
    }
    handling = Handling.checked(
        {field: value for field, value in asked.typed.items() if field not in typed and value}
    )
    if not typed.get("unit"):
        raise missing("unit")
    known = entry_for(services_of(contract), typed["unit"], handling.corrects or typed.get("start"))
    if known is None and (handling.remove or handling.corrects or handling.running):
        raise Refusal(_("No such ISP contract is recorded."), "unit")
    if known and handling.running:
        return _still_running(asked, known, typed)
    others = contract.changed({"services": tuple(s for s in services_of(contract) if s != known)})
    if handling.remove:
        return change_to_one(asked, others)
    service = _service_as_entered(known, typed)
    after = with_services(others, service)
    doubtful = [o for o in overlaps(services_of(after)) if service in o and o.is_doubtful]
    if doubtful and known is None and asked.request.me and not handling.confirm:
        _ask_if_corrected(service, doubtful[-1], asked.call.words)

    def complete(reply: Reply) -> None:
        if doubtful and after != contract:
            reply.buttons += buttons_for(_ways_to_resolve(service, doubtful[-1]), after)
        if typed.get("start") and service.start > asked.request.today:
            reply.answer.note(_("The day of signing lies ahead. It counts all the same; check it."))

    return change_to_one(asked, after, complete)


def _still_running(asked: Asked, service: IspService, typed: Mapping[str, Any]) -> ChangeSet:
    if other := next((field for field in ("end", "live") if typed.get(field)), None):
        raise Refusal(_("Give `running` or `{name}`, not both.", name=other), other)
    asked_about = [
        each
        for each in missing_services(asked.contract)
        if each == service
        or (not typed.get("start") and unit_key(each.unit) == unit_key(service.unit))
    ]
    after = with_running(asked.contract, asked_about, asked.request.today, overrules=True)
    why = None if asked_about else _why_not_asked(service, asked.contract.ref)
    return change_to_one(asked, Recorded(after, result=why))


def _why_not_asked(service: IspService, ref: str) -> Text:
    unit = unit_in_words(service.unit)
    if not service.end:
        return _("{unit} counts as running, and no question about it is open.", unit=unit)
    clearing = Call("contract", "isp", ref).with_words(
        unit=service.unit, start=service.start, end="-"
    )
    return _(
        "{unit} has {day} recorded as its last day. If that is wrong, clear it with {command}.",
        unit=unit,
        day=service.end,
        command=code(clearing.typed()),
    )


def _service_as_entered(known: IspService | None, typed: Mapping[str, Any]) -> IspService:
    """Return the entry that the typed facts give, on top of the known entry if there is one."""
    # A new ISP without a day of signing is a new contract, not a correction of the last.
    if known and not typed.get("start") and not typed.keys() & {"end", "live"}:
        raise missing("start")
    facts = {**(vars(known) if known else {}), **typed}
    facts["unit"] = known.unit if known else typed["unit"]
    facts["start"] = typed.get("start") or (known and known.start)
    return IspService.checked({field: value for field, value in facts.items() if value})


def _ask_if_corrected(new: IspService, overlap: Overlap, words: Mapping[str, str]) -> None:
    """Ask what is meant if the new entry looks like a correction of the entry it overlaps."""
    if not overlap.looks_like_one:
        return
    signed = overlap.other_than(new).start
    reason = _(
        "{unit} has an ISP contract already, signed on {signed}. If {day} corrects that day, add "
        "`corrects={typed}`. If this is a second contract, add `confirm=yes`.",
        unit=unit_in_words(new.unit),
        signed=signed,
        day=new.start,
        typed=str(signed),
    )
    answers = (
        NextStep(_("Correct the day"), "isp", {**words, "corrects": str(signed)}),
        NextStep(_("It is a second contract"), "isp", {**words, "confirm": "yes"}),
    )
    raise Refusal(reason, None, answers)


def _ways_to_resolve(service: IspService, overlap: Overlap) -> Iterator[NextStep]:
    """Offer to end, or to remove, the entry that overlaps the one just recorded."""
    other = overlap.other_than(service)
    which = {"unit": other.unit, "start": str(other.start)}
    if service.end and other.end is None and service.end >= other.first_day:
        label = _("End the one of {day} too", day=other.start)
        yield NextStep(label, "isp", {**which, "end": str(service.end)})
    yield NextStep(_("Remove the one of {day}", day=other.start), "isp", {**which, "remove": "yes"})
