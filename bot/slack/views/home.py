"""Build the App Home, with the search and the main actions above what needs attention."""

from dataclasses import replace

from bot.commands.dispatch import dispatch
from bot.operations import overview
from bot.operations.base.request import Request
from bot.replies import troubles
from bot.replies.deadline_totals import STAKES
from bot.replies.reply import Button, Call, Reply
from bot.slack.views.blocks import MOST_IN_A_VIEW, Style, blocks_of, buttons_of
from bot.slack.views.markup import button, context, plain, section
from bot.slack.web_api.client import Json
from calculators.answer import Refusal
from calculators.text import _, join
from reminders.health import check_health

MINE = "mine"
TEAM = "team"
SWITCH = "home"
SEARCH = "search"
_ACTIONS = (
    overview.ADD,
    overview.IMPORT,
    Button(_("Contracts"), Call("contract", "list")),
    Button(_("Valuation"), Call("valuation", "run")),
    overview.HELP,
)


async def home_view(request: Request, side: str, tick: float) -> Json:
    """Build one side of Home. ``tick`` is the time between the scheduler's passes."""
    style = Style(request.language, drawn=False)
    try:
        request.require_access()
    except Refusal:
        blocks = _with_parts([], [await dispatch(Call("fristbot", "help"), request)], style)
    else:
        blocks = await _register_blocks(request, side, tick, style)
    return {"type": "home", "private_metadata": side, "blocks": blocks[:MOST_IN_A_VIEW]}


async def _register_blocks(request: Request, side: str, tick: float, style: Style) -> list[Json]:
    """Return Home for someone who may read customer data."""
    blocks: list[Json] = []
    footer = []
    if first_steps := await overview.first_steps(request):
        parts = [first_steps]
    else:
        await request.store.keep_fresh()
        async with request.store.at_one_moment() as moment:
            parts = await overview.overview(replace(request, store=moment), whole_team=side == TEAM)
        rows = ([_search_menu(style), *_switch_buttons(side, style)], buttons_of(_ACTIONS, style))
        blocks = [{"type": "actions", "elements": row} for row in rows]
        footer = [context(style.markup(STAKES))]
    if warnings := troubles.on_home(await check_health(request.store), tick):
        blocks.append(section(f":warning: {style.markup(join(warnings, ' '))}"))
    return _with_parts(blocks, parts, style) + footer


def _with_parts(top: list[Json], parts: list[Reply], style: Style) -> list[Json]:
    """Return the blocks at the top, followed by each part under its headline."""
    blocks = list(top)
    for number, part in enumerate(parts):
        text = plain(part.answer.headline.render(style.language), 150)
        if blocks:
            blocks.append({"type": "divider"})
        blocks.append({"type": "header", "text": text})
        for block in blocks_of(part, style)[1:]:
            named = {"block_id": f"{number}-{block['block_id']}"} if "block_id" in block else {}
            blocks.append(block | named)
    return blocks


def _search_menu(style: Style) -> Json:
    return {
        "type": "external_select",
        "action_id": SEARCH,
        "min_query_length": 0,
        "placeholder": plain(_("Find a contract").render(style.language)),
    }


def _switch_buttons(side: str, style: Style) -> list[Json]:
    return [
        button(
            label.render(style.language),
            f"{SWITCH}-{value}",
            value,
            "primary" if value == side else None,
        )
        for value, label in ((MINE, _("My contracts")), (TEAM, _("Whole team")))
    ]
