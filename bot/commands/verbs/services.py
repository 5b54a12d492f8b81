"""``/contract isp``: the ISP contracts of a Gresten site."""

from dataclasses import replace
from typing import Annotated

from bot.commands.confirmation import changed
from bot.commands.topic import Access, Asked, verb
from bot.replies.reply import Reply
from calculators import vocabulary as v
from calculators.answer import Refusal
from calculators.arguments import Arg, Inputs, arguments_of, missing
from calculators.contract import Contract, IspService, entry_for
from calculators.text import _


class Removal(Inputs):
    remove: Annotated[v.Flag, Arg(_("Remove this entry"), "entfernen", "löschen", "delete")] = False


@verb(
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
        *arguments_of(Removal).values(),
    ),
    positional=("unit", "start", "end", "isp"),
)
async def record(asked: Asked) -> Reply:
    typed = dict(asked.typed)
    remove = typed.pop("remove", False)
    if not typed.get("unit"):
        raise missing("unit")

    def edited(contract: Contract) -> Contract:
        known = entry_for(contract.services, typed["unit"], typed.get("start"))
        if remove:
            if known is None:
                raise Refusal(_("No such ISP contract is recorded."), "unit")
            return contract.changed({"services": tuple(s for s in contract.services if s != known)})
        # A new ISP without a day of signing is a new contract, not a correction of the last.
        if known and not typed.get("start") and not typed.keys() & {"end", "live"}:
            raise missing("start")
        facts = {**(vars(known) if known else {}), **typed}
        facts["unit"] = known.unit if known else typed["unit"]
        facts["start"] = typed.get("start") or (known and known.start)
        return contract.with_services(IspService.checked({f: x for f, x in facts.items() if x}))

    reply = await changed(asked, edited)
    if (start := typed.get("start")) and start > asked.request.today and not remove:
        reply.answer.note(_("The day of signing lies ahead. It counts all the same; check it."))
    return reply
