"""Record that notice was given, or is withdrawn (``/contract notice``)."""

from dataclasses import replace
from datetime import date
from typing import Annotated, Any

from bot.operations.base.change_set import ChangeSet
from bot.operations.base.operation import Access, Asked, Confirm, operation
from bot.operations.parts.contract_changes import change_to_one
from calculators import vocabulary as v
from calculators.answer import NextStep, Refusal
from calculators.arguments import Arg, Argument, Inputs, arguments_of, missing
from calculators.contracts.action import Recorded
from calculators.contracts.event import NewTerm
from calculators.contracts.notice import NoticeRule
from calculators.contracts.notice_events import BaseNotice
from calculators.families.family import Family
from calculators.notices.recording import Notices, Scope, for_both_step
from calculators.text import Text, _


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
    scope: Annotated[
        Scope | None,
        Arg(
            _("What it ends"),
            *("umfang", "für", "for"),
            hint=_("If left empty: the add-on, or for a second notice the base contract."),
        ),
    ] = None
    withdraw: Annotated[
        v.Flag,
        Arg(
            _("Withdraw the notice"),
            *("zurückziehen", "zurückgezogen", "zurücknehmen", "rücknahme", "withdrawn"),
            hint=_("The contract goes on. `on` dates this; it is today if left out."),
            typed_only=True,
        ),
    ] = False
    confirm: Confirm = False

    def offer_again(self, label: Text, given: date, **words: str) -> NextStep:
        """Offer the same notice with another day, or with further words."""
        scope = {"scope": self.scope.value} if self.scope else {}
        return NextStep(label, "notice", {"given": str(given), **scope, **words})


def _form_fields(family: Family[Any, Any] | None) -> tuple[Argument, ...]:
    arguments = arguments_of(NoticeInputs)
    given = replace(arguments["given"], required=True)
    return (given, arguments["scope"]) if family and BaseNotice in family.events else (given,)


@operation(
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
    arguments_for=_form_fields,
)
async def notice(asked: Asked, inputs: NoticeInputs) -> ChangeSet:
    request = asked.request
    contract = asked.contract
    day = inputs.given or inputs.day
    if inputs.day and inputs.day != day and not inputs.withdraw:
        raise Refusal(_("`{name}` is given twice.", name="given"), "given")
    family = request.store.rulebook.family(contract.family)
    rule = family.notice_rule(contract, request.context())
    if rule is None or (inputs.scope and not rule.is_add_on):
        name = "scope" if rule else "notice"
        raise Refusal(_("`{name}` does not apply to {family}.", name=name, family=family.title))
    notices = Notices(contract, rule, family.fees(contract, request.context()), request.today)
    if inputs.withdraw:
        _check_withdrawal(inputs, notices)
        return change_to_one(asked, notices.withdraw(inputs.day or request.today))
    if day is None:
        raise missing("given")
    return change_to_one(asked, _give_notice(day, inputs, notices, asked))


def _give_notice(given: date, inputs: NoticeInputs, notices: Notices, asked: Asked) -> Recorded:
    """Record the notice, or ask a clarifying question if its day or its effect is in doubt."""
    request = asked.request
    rule = notices.rule
    if given > request.today and (inputs.given is None or request.in_form):
        raise _ask_about_day_ahead(given, inputs, notices)
    if given < rule.first_day > request.today and notices.contract.events_of(NewTerm):
        raise _ask_about_renewal(inputs, rule)
    scope = inputs.scope or notices.usual_scope(given)
    # A new notice may replace an earlier one. A Slack user is asked about that below. A script
    # cannot be asked, so a notice that would postpone the add-on's end counts for both contracts.
    is_decided = inputs.scope or inputs.confirm or request.me or scope is Scope.BOTH
    is_second = not is_decided and notices.postpones_the_add_on(given)
    scope = Scope.BOTH if is_second else scope
    recorded = notices.give(given, scope)
    if is_second:
        recorded.notes.append(
            _("If this only corrects the day of the first notice, repeat it with `scope=add-on`.")
        )
    earlier = notices.replaced_by(scope)
    if request.me and earlier and earlier != given and not inputs.confirm:
        raise _ask_about_replacing(earlier, given, inputs, rule, scope)
    if rule.is_add_on and scope is Scope.ADD_ON and not (inputs.scope or recorded.contract.closed):
        recorded.notes.append(
            _("If the notice is for the base contract too, repeat it with `scope=both`.")
        )
    return recorded


def _check_withdrawal(inputs: NoticeInputs, notices: Notices) -> None:
    """Refuse to withdraw another notice than the one that the user seems to mean."""
    latest = notices.rule.latest_notice(notices.contract)
    if latest and (inputs.scope or inputs.given not in (None, latest)):
        reason = _(
            "Only the latest notice, of {day}, can be withdrawn, and only as a whole. Leave out "
            "`given` and `scope`; the day of the withdrawal is `on`.",
            day=latest,
        )
        raise Refusal(reason)


def _ask_about_day_ahead(day: date, inputs: NoticeInputs, notices: Notices) -> Refusal:
    reason = _(
        "{day} lies ahead. I need the day on which notice is given, not the day that it is given "
        "for. Notice given today ends the contract on {end}: record that with `given=today`. If "
        "it will really be given on {day}, write `given={typed}`.",
        typed=str(day),
        day=day,
        end=notices.rule.earliest_end(notices.today),
    )
    answers = (
        inputs.offer_again(_("Given today"), notices.today),
        inputs.offer_again(_("Given on {day}", day=day), day),
    )
    return Refusal(reason, None, answers)


def _ask_about_renewal(inputs: NoticeInputs, rule: NoticeRule) -> Refusal:
    reason = _(
        "A new term from {start} is recorded, and a notice dated before it does not end it. If the "
        "renewal is off, undo it. If it stands, record the notice as given on {start}, to {end}.",
        start=rule.first_day,
        end=rule.first_end,
    )
    label = _("Given on {day}", day=rule.first_day)
    return Refusal(reason, None, [inputs.offer_again(label, rule.first_day)])


def _ask_about_replacing(
    earlier: date, given: date, inputs: NoticeInputs, rule: NoticeRule, scope: Scope
) -> Refusal:
    reason = _(
        "A notice of {earlier} is recorded already, to {end}. One of {given} would replace it and "
        "end the contract on {new_end}. If that is right, add `confirm=yes`.",
        earlier=earlier,
        end=rule.earliest_end(earlier),
        given=given,
        new_end=rule.earliest_end(given),
    )
    answers = [inputs.offer_again(_("Replace it"), given, confirm="yes")]
    if rule.is_add_on and scope is Scope.ADD_ON:
        answers.append(for_both_step(given))
    return Refusal(reason, None, answers)
