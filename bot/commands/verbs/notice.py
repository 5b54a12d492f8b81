"""``/contract notice``: recording that notice was given."""

from dataclasses import replace
from datetime import date
from typing import Annotated

from bot.commands.confirmation import recorded
from bot.commands.topic import Access, Asked, Confirm, verb
from bot.replies.reply import Reply
from calculators import vocabulary as v
from calculators.action import Recorded, not_after, not_before
from calculators.answer import NextStep, Refusal
from calculators.arguments import Arg, Inputs, arguments_of, missing
from calculators.contract import Contract
from calculators.event import NewTerm
from calculators.notice import NoticeRule
from calculators.text import _


class NoticeInputs(Inputs):
    given: Annotated[
        v.Day | None,
        Arg(
            _("Notice given"),
            "notice-given",
            hint=_("The day on which it was given, not the day that it is given for."),
        ),
    ] = None
    day: Annotated[
        v.Day | None,
        Arg(
            _("Day of notice"),
            *("am", "on", "date", "datum"),
            hint=_("As `given`, but a day that lies ahead is asked back."),
            typed_only=True,
        ),
    ] = None
    confirm: Confirm = False


@verb(
    "contract",
    "notice",
    "kündigung",
    "kündigen",
    "gekündigt",
    title=_("Record that notice was given"),
    example="F-301 given=2026-12-21",
    access=Access.CHANGES,
    needs_contract=True,
    positional=("day",),
    arguments_for=lambda _family: (replace(arguments_of(NoticeInputs)["given"], required=True),),
)
async def notice(asked: Asked, inputs: NoticeInputs) -> Reply:
    request, given = asked.request, inputs.given or inputs.day
    if given is None:
        raise missing("given")
    if inputs.day and inputs.day != given:
        raise Refusal(_("`{name}` is given twice.", name="given"), "given")
    family = request.store.rulebook.family(asked.contract.family)

    def record(contract: Contract) -> Recorded:
        rule = family.notice_rule(contract, request.context())
        if rule is None:
            raise Refusal(
                _("`{name}` does not apply to {family}.", name="notice", family=family.title)
            )
        if given > request.today and (inputs.given is None or request.in_form):
            raise _lies_ahead(given, rule, request.today)
        if given < rule.first_day > request.today and contract.events_of(NewTerm):
            raise _renewal_ahead(rule)
        not_before(rule.first_day, given, "given")
        not_after(contract.ended, given, "given")
        earlier = rule.given(contract)
        if request.me and earlier and earlier != given and not inputs.confirm:
            raise _replaces(earlier, given, rule)
        after = contract.changed({"notice_given": given})
        return Recorded(after, values={"last_day": rule.last_day(after)})

    reply = await recorded(asked, record)
    end = reply.answer.values["last_day"]
    reply.answer.headline = _("{stored}. It ends on {day}.", stored=reply.answer.headline, day=end)
    return reply


def _lies_ahead(day: date, rule: NoticeRule, today: date) -> Refusal:
    reason = _(
        "{day} lies ahead. I need the day on which notice is given, not the day that it is given "
        "for. Notice given today ends the contract on {end}: record that with `given=today`. If "
        "it will really be given on {day}, write `given={typed}`.",
        typed=str(day),
        day=day,
        end=rule.earliest_end(today),
    )
    answers = (
        NextStep(_("Given today"), "notice", {"given": str(today)}),
        NextStep(_("Given on {day}", day=day), "notice", {"given": str(day)}),
    )
    return Refusal(reason, None, answers)


def _renewal_ahead(rule: NoticeRule) -> Refusal:
    reason = _(
        "A new term from {start} is recorded, and a notice dated before it does not end it. If the "
        "renewal is off, undo it. If it stands, record the notice as given on {start}, to {end}.",
        start=rule.first_day,
        end=rule.first_end,
    )
    label = _("Given on {day}", day=rule.first_day)
    return Refusal(reason, None, [NextStep(label, "notice", {"given": str(rule.first_day)})])


def _replaces(earlier: date, given: date, rule: NoticeRule) -> Refusal:
    reason = _(
        "A notice of {earlier} is recorded already, to {end}. One of {given} would replace it and "
        "end the contract on {new_end}. If that is right, add `confirm=yes`.",
        earlier=earlier,
        end=rule.earliest_end(earlier),
        given=given,
        new_end=rule.earliest_end(given),
    )
    confirmed = NextStep(_("Replace it"), "notice", {"given": str(given), "confirm": "yes"})
    return Refusal(reason, None, [confirmed])
