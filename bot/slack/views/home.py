"""The App Home: what is overdue, deadlines by urgency, the euros at stake and the Gresten sites."""

from dataclasses import replace

from bot.commands.dispatch import dispatch
from bot.commands.request import Request
from bot.replies import entries
from bot.replies.deadline_totals import STAKES, by_kind, by_month, remark_on_gaps
from bot.replies.posts import OVERDUE
from bot.replies.reply import Button, Call, Reply, Then
from bot.slack.views.blocks import MOST_IN_A_VIEW, Style, blocks_of
from bot.slack.views.markup import plain
from bot.slack.web_api.client import Json
from calculators.answer import Answer
from calculators.periods import DAY
from calculators.text import _, ngettext
from reminders.planning import agenda

MINE, TEAM = "mine", "team"
SWITCH = "home"
DAYS = 365
MOST_OVERDUE = 5
MOST_DEADLINES = 15
_URGENCIES = ((7, _("Within a week")), (30, _("Within 30 days")), (DAYS, _("Later")))
_DIVIDER: Json = {"type": "divider"}


async def home_view(request: Request, side: str) -> Json:
    style = Style(request.language, drawn=False)
    if request.no_reading:
        parts, blocks = [await dispatch(Call("fristbot", "help"), request)], []
    else:
        owner = {"owner": request.actor.name} if side == MINE else {}
        sites = await dispatch(Call("surcharge", "portfolio", None, owner), request)
        sites.answer = replace(sites.answer, steps=[], sources=())
        has_sites = sites.entries or sites.refused
        parts = [
            *await _overdue(request, owner),
            *await _deadlines(request, owner),
            *([sites] if has_sites else []),
        ]
        blocks = [_switch(side, style)]
    for number, part in enumerate(parts):
        heading: Json = {
            "type": "header",
            "text": plain(part.answer.headline.render(style.language), 150),
        }
        for block in (_DIVIDER, heading, *blocks_of(part, style)[1:]):
            named = {"block_id": f"{number}-{block['block_id']}"} if "block_id" in block else {}
            blocks.append(block | named)
    return {"type": "home", "private_metadata": side, "blocks": blocks[:MOST_IN_A_VIEW]}


async def _overdue(request: Request, owner: dict[str, str]) -> list[Reply]:
    today = request.today
    window = agenda.Window.overdue_on(today, await request.owners(owner.get("owner")))
    outlook = await agenda.outlook(request.store, window, MOST_OVERDUE)
    listed = [
        entries.in_full(c, deadline, today, c.owner if owner else request.me)
        for c, deadline, _rerouted in outlook.page
    ]
    reply = Reply(Answer(_("Overdue: {n}", n=outlook.number)), entries=listed)
    if outlook.number > len(listed):
        reply.buttons.append(OVERDUE._replace(command=Call("deadlines", "overdue", None, owner)))
    return [reply] if outlook.number else []


async def _deadlines(request: Request, owner: dict[str, str]) -> list[Reply]:
    today = request.today
    window = agenda.Window(today, today + DAYS * DAY, await request.owners(owner.get("owner")))
    outlook = await agenda.outlook(request.store, window, MOST_DEADLINES)
    headline = ngettext(
        "{n} open deadline by {day}", "{n} open deadlines by {day}", outlook.number, day=window.last
    )
    overview = Reply(Answer(headline, notes=remark_on_gaps(outlook), chart=by_month(outlook)))
    if outlook.number:
        overview.answer.table, overview.understood = by_kind(outlook.totals), [STAKES]
    every = Call("deadlines", "list", None, owner).with_words(days=DAYS)
    overview.buttons = [
        Button(_("All deadlines"), every),
        Button(_("Add a contract"), Call("contract", "add"), Then.FORM),
        Button(_("Import"), Call("contract", "import"), Then.FORM),
        Button(_("Help"), Call("fristbot", "help")),
    ]
    parts, rest = [], list(outlook.page)
    for days, title in _URGENCIES:
        if due := [each for each in rest if (each.deadline.due - today).days <= days]:
            rest = rest[len(due) :]
            listed = [
                entries.in_full(c, d, today, c.owner if owner else request.me)
                if days <= 30
                else entries.summary(c, d, today)
                for c, d, _rerouted in due
            ]
            parts.append(Reply(Answer(title), entries=listed))
    return [*parts, overview]


def _switch(side: str, style: Style) -> Json:
    buttons = [
        {
            "type": "button",
            "text": plain(label.render(style.language)),
            "action_id": f"{SWITCH}-{value}",
            "value": value,
        }
        | ({"style": "primary"} if value == side else {})
        for value, label in ((MINE, _("My contracts")), (TEAM, _("Whole team")))
    ]
    return {"type": "actions", "elements": buttons}
