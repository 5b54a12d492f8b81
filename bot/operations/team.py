"""Show and change the team's settings: steps, channels, stand-ins and the list of changes."""

import re
from collections.abc import Callable
from typing import Annotated

from bot.operations.base.change_set import ChangeSet, Stored
from bot.operations.base.operation import Access, Asked, operation
from bot.operations.parts.arguments import WhichKind
from bot.replies.mentions import mention
from bot.replies.reply import Reply
from calculators import vocabulary as v
from calculators.answer import Answer, Refusal, Table
from calculators.arguments import Arg, Inputs, Kind, in_order, missing
from calculators.base.spelling import fold
from calculators.contracts.deadline import DeadlineKind, SharedDeadline
from calculators.text import Text, _, join
from reminders import planning
from reminders.planning import DEFAULT_STEPS, LONGEST_STEP, steps_in_force
from reminders.register import change_team
from reminders.storage import EVERY_FAMILY, Absence, Team

MOST_STEPS = 12


class StepsInputs(Inputs):
    kind: WhichKind
    days: Annotated[
        v.Name, Arg(_("Days before"), "tage", hint=_("Such as 60, 14, 0; or off; or default."))
    ]
    family: v.FamilyName | None = None


class ChannelInputs(Inputs):
    family: v.FamilyName
    channel: Annotated[
        str | None, Kind.CHANNEL, Arg(_("Channel"), hint=_("The team channel, if left empty."))
    ] = None


class PostingInputs(Inputs):
    post: Annotated[v.Flag, Arg(_("Post it each month"), "senden")]


class StandInInputs(Inputs):
    stand_in: Annotated[
        str | None,
        Kind.PERSON,
        Arg(
            _("Stand-in"),
            "by",
            "durch",
            hint=_("Leave it empty to end all of the owner's absences."),
        ),
    ] = None
    from_: Annotated[v.Day | None, Arg(_("From"), "ab", hint=_("Today, if left empty."))] = None
    to: Annotated[v.Day | None, Arg(_("To"), "until")] = None
    owner: Annotated[
        str | None, Kind.PERSON, Arg(_("Owner"), "für", "for", hint=_("You, if left empty."))
    ] = None


@operation(
    "fristbot", "settings", "einstellungen", title=_("Show the steps, channels and stand-ins")
)
async def settings(asked: Asked) -> Reply:
    return _settings_as_reply(asked)


def _settings_as_reply(asked: Asked) -> Reply:
    store = asked.request.store
    team = store.team
    families = store.rulebook.families
    rows = [
        (kind.label, _("all"), _steps_in_words(kind, steps_in_force(team, EVERY_FAMILY, kind)))
        for kind in DEFAULT_STEPS
    ]
    own = [
        (kind.label, families[family].title, _steps_in_words(kind, days))
        for family, steps in team.steps.items()
        if family in families
        for kind, days in steps.items()
    ]
    lines = [
        _("{family} goes to {channel}", family=families[family].title, channel=mention(channel))
        for family, channel in team.channels.items()
        if family in families
    ]
    lines += [
        _(
            "{stand_in} stands in for {owner} from {first} to {last}",
            stand_in=mention(absence.stand_in),
            owner=mention(owner),
            first=absence.first,
            last=absence.last,
        )
        for owner, absences in team.absences.items()
        for absence in absences
        if absence.last >= asked.request.today
    ]
    if team.change_list_from:
        lines.append(_("The team channel gets the list of changes on a month's first working day"))
    table = Table([_("Deadline"), _("Contract type"), _("Days before")], [*own, *rows])
    headline = _("Reminders go out at {time}, Vienna time", time=f"{store.remind_at:%H:%M}")
    return Reply(Answer(headline, table=table), lines=lines)


@operation(
    "fristbot",
    "steps",
    "stufen",
    "vorlauf",
    title=_("Set how many days before a deadline to remind"),
    example="notice days=60,14,0 family=ftth",
    access=Access.CHANGES,
    positional=("kind", "family", "days"),
)
async def steps(asked: Asked, inputs: StepsInputs) -> ChangeSet:
    days = _read_days(inputs.days)
    if inputs.kind is SharedDeadline.CLAIM and days and (days[1:] or not days[0]):
        raise Refusal(_("For money due, `days` is one number: the days between reminders."), "days")

    def edit(team: Team) -> None:
        own = team.steps.setdefault(inputs.family or EVERY_FAMILY, {})
        if days is None:
            own.pop(inputs.kind, None)
        else:
            own[inputs.kind] = days

    return _change_of_settings(asked, edit)


@operation(
    "fristbot",
    "channel",
    "kanal",
    title=_("Give a contract type its own channel"),
    example="gresten channel=#glasfaser",
    access=Access.CHANGES,
    positional=("family", "channel"),
)
async def channel(asked: Asked, inputs: ChannelInputs) -> ChangeSet:
    def edit(team: Team) -> None:
        team.channels.pop(inputs.family, None)
        if inputs.channel:
            team.channels[inputs.family] = inputs.channel

    return _change_of_settings(asked, edit)


@operation(
    "fristbot",
    "stand-in",
    "vertretung",
    "urlaub",
    "holiday",
    title=_("Name a stand-in for a holiday"),
    example="name@example.com from=2027-02-01 to=2027-02-14",
    access=Access.CHANGES,
    positional=("stand_in", "from_", "to"),
)
async def stand_in(asked: Asked, inputs: StandInInputs) -> ChangeSet:
    request = asked.request
    if not asked.typed:
        raise missing("stand_in")
    owners = await request.owners(inputs.owner or request.me)
    if not owners:
        raise missing("owner")
    new = []
    if inputs.stand_in:
        first = inputs.from_ or request.today
        if (last := inputs.to) is None:
            raise missing("to")
        in_order(("from_", first), ("to", last))
        new = [Absence(stand_in=inputs.stand_in, first=first, last=last)]
    elif inputs.from_ or inputs.to:
        raise missing("stand_in")

    def edit(team: Team) -> None:
        for owner in owners:
            coming = [a for a in team.absences.get(owner, ()) if a.last >= request.today]
            team.absences[owner] = [a for a in coming if a not in new] + new if new else []

    def complete(reply: Reply) -> None:
        reply.answer.table = None
        if new:
            who = mention(new[0].stand_in)
            reply.answer.note(_("{who} gets a message with the deadlines of that time.", who=who))

    return _change_of_settings(asked, edit, complete)


@operation(
    "fristbot",
    "change-list",
    "änderungsliste",
    title=_("Post the month's changes for invoicing"),
    example="post=yes",
    access=Access.CHANGES,
    positional=("post",),
)
async def change_list(asked: Asked, inputs: PostingInputs) -> ChangeSet:
    month = planning.next_list_month(asked.request.today)

    def edit(team: Team) -> None:
        since = team.change_list_from or planning.first_day(month)
        team.change_list_from = since if inputs.post else None

    def complete(reply: Reply) -> None:
        reply.answer.table = None
        reply.answer.note(
            _(
                "The list for {month} is due on {day:weekday}.",
                month=month,
                day=planning.list_day(month),
            )
            if inputs.post
            else _("The list of changes is not posted. `/price changes` shows it at any time.")
        )

    return _change_of_settings(asked, edit, complete)


def _change_of_settings(
    asked: Asked, edit: Callable[[Team], None], complete: Callable[[Reply], None] | None = None
) -> ChangeSet:
    summary = _("The settings are stored")

    async def store() -> Stored:
        await change_team(asked.request.store, edit, asked.request.actor)
        reply = _settings_as_reply(asked)
        reply.answer.headline = summary
        if complete:
            complete(reply)
        return Stored(reply)

    return ChangeSet(store, summary)


def _read_days(text: str) -> tuple[int, ...] | None:
    """Read the days of the reminder steps. Return ``None`` for the default, and no days for off."""
    if fold(text) in ("default", "standard"):
        return None
    if fold(text) in ("off", "aus", "none", "keine"):
        return ()
    words = re.split(r"[,;/ ]+", text)
    if len(words) > MOST_STEPS or not all(
        re.fullmatch("[0-9]{1,3}", w) and int(w) <= LONGEST_STEP for w in words
    ):
        reason = _(
            "`days` takes up to {most} numbers from 0 to {longest}, or `off`, or `default`.",
            most=MOST_STEPS,
            longest=LONGEST_STEP,
        )
        raise Refusal(reason, "days")
    return tuple(sorted({int(word) for word in words}, reverse=True))


def _steps_in_words(kind: DeadlineKind, days: tuple[int, ...]) -> Text:
    if kind is SharedDeadline.CLAIM:
        return _("when due, then every {n} days", n=max(days)) if any(days) else _("off")
    return join(days) if days else _("off")
