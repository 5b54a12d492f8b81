"""Build Home: what is overdue, due this week and due later, with one entry for each contract."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date

from bot.operations.base.request import Request
from bot.replies import entries, folding, workload
from bot.replies.deadline_totals import remark_on_gaps
from bot.replies.labels import and_more, named, owner_in_words
from bot.replies.mentions import is_user_id
from bot.replies.posts import OVERDUE
from bot.replies.reply import Button, Call, Entry, Reply, Then, card_button
from calculators.answer import Answer
from calculators.base.money import ZERO
from calculators.base.periods import DAY
from calculators.contracts.deadline import Deadline
from calculators.text import Text, _, eur, join
from reminders import planning, register
from reminders.planning import Outlook, Reminder, Window

ADD = Button(_("Add a contract"), Call("contract", "add"), Then.FORM)
IMPORT = Button(_("Import"), Call("contract", "import"), Then.FORM)
HELP = Button(_("Help"), Call("fristbot", "help"))

MOST_ENTRIES = 9
LEAST_OVERDUE = 4
MOST_PEOPLE = 8
CANDIDATES = 40
"""This many deadlines are read for each part, as several of them may be one contract's."""
LOOK_AHEAD = 90 * DAY


async def first_steps(request: Request) -> Reply | None:
    """Return how to begin, if the register is empty."""
    if await register.page(request.store, register.EVERY_CONTRACT, 1):
        return None
    importing = Entry(
        _("1. Bring in your contracts"),
        [_("Upload your Excel list; you see what it holds before anything is stored.")],
        buttons=[
            IMPORT._replace(style="primary"),
            Button(_("Get the template"), Call("contract", "template")),
            ADD,
        ],
    )
    asking = Entry(
        _("2. Give each an owner"),
        [
            _(
                "I remind the owner before a deadline costs money, and what is due shows here. "
                "Calculations need no stored contract: try `/surcharge 6 2`."
            )
        ],
        buttons=[HELP],
    )
    return Reply(Answer(_("Two steps to begin")), entries=[importing, asking])


async def overview(request: Request, *, whole_team: bool) -> list[Reply]:
    """Return the parts of Home, each as a reply with its own heading."""
    today = request.today
    store = request.store
    mine = () if whole_team else await request.owners(request.me)
    others = store.team.stood_in_for(mine, today)
    owners = (*mine, *others)
    week_end = today + workload.WEEK
    overdue, week, later = [
        await planning.outlook_without_routine(store, window, CANDIDATES)
        for window in (
            Window(today, today, owners, overdue=True, by_stake=True),
            Window(today, week_end, owners, by_stake=True),
            Window(today, today + LOOK_AHEAD, owners, after=week_end),
        )
    ]
    next_two_days = await planning.outlook_without_routine(
        store, Window(today, today + DAY, owners), CANDIDATES
    )
    urgent = sorted(next_two_days.page, key=lambda each: -(each.deadline.stake or ZERO))
    urgent = [each for each in urgent if each.deadline.kind not in week.folded]
    this_week = [*urgent, *(each for each in week.page if each not in urgent)]

    page = _HomePage(today, mine, [*overdue.page, *this_week, *later.page])
    words = {} if whole_team else {"owner": request.actor.name}
    parts = [await _workload_by_person(request)] if whole_team else []
    if overdue.number:
        room = max(MOST_ENTRIES - len({each.contract.ref for each in this_week}), LEAST_OVERDUE)
        parts.append(page.part(_("Overdue"), overdue, overdue.page, room))
        parts[-1].buttons = [OVERDUE._replace(command=Call("deadlines", "overdue", None, words))]
    parts.append(page.part(_("Within a week"), week, this_week, MOST_ENTRIES))
    parts[-1].answer.note(*remark_on_gaps(week))
    if later.number:
        parts.append(page.part(_("Coming up"), later, later.page, MOST_ENTRIES))
    parts[-1].buttons = [
        Button(_("All deadlines"), Call("deadlines", "list", None, words)),
        Button(_("Money due"), Call("surcharge", "due", None, words)),
        Button(_("ISP obligations"), Call("surcharge", "portfolio", None, words)),
    ]
    parts[0].understood = [*await _standing_in(others, request), *parts[0].understood]
    return parts


@dataclass
class _HomePage:
    """A page lays out the parts of Home, so that no contract has more than one entry."""

    today: date
    mine: Collection[str]
    reminders: Sequence[Reminder]
    """These are the reminders of all parts, as an entry names its contract's other deadlines too.
    """
    shown: set[str] = field(default_factory=set)

    def part(self, title: Text, outlook: Outlook, ranked: Iterable[Reminder], most: int) -> Reply:
        runs, routine = folding.folded_in(outlook, self.today)
        room = min(most, MOST_ENTRIES - len(self.shown))
        listed: list[Entry] = []
        not_shown = outlook.unfolded
        for each in ranked:
            if each.contract.ref not in self.shown and len(listed) < room:
                self.shown.add(each.contract.ref)
                listed.append(self._entry(each))
            not_shown -= each.contract.ref in self.shown
        stake = sum((t.stake for t in outlook.totals if t.kind not in outlook.folded), ZERO)
        count = join([outlook.unfolded, eur(stake)] if stake else [outlook.unfolded], " · ")
        lines = [*and_more(not_shown), *routine] if outlook.number else [_("Nothing is due.")]
        if not (lines or listed or runs):
            lines = [_("See above.")]
        return Reply(
            Answer(join([title, count], ": ") if outlook.unfolded else title),
            entries=[*runs, *listed],
            lines=[join(lines, " · ")] if lines else [],
        )

    def _entry(self, first: Reminder) -> Entry:
        contract = first.contract
        others = [
            each for each in self.reminders if each.contract.ref == contract.ref and each != first
        ]
        title = named(contract)
        if contract.owner not in self.mine:
            title = join([title, owner_in_words(contract.owner)], " · ")
        lines = [self._line(first.deadline), first.deadline.situation]
        lines += [self._line(each.deadline) for each in others[:2]]
        return Entry(title, lines, buttons=[card_button(_("Open"), contract)])

    def _line(self, deadline: Deadline) -> Text:
        stake = [eur(deadline.stake)] if deadline.stake else []
        return join([entries.when(deadline, self.today), *stake], " · ")


async def _workload_by_person(request: Request) -> Reply:
    content = await planning.digest_for(request.store, request.today, listed=0)
    loads = workload.loads(content, request.today)
    lines = [workload.as_line(owner, load) for owner, load in loads[:MOST_PEOPLE]]
    reply = Reply(Answer(_("By person")), lines=lines)
    if loads[MOST_PEOPLE:]:
        reply.buttons.append(Button(_("Everyone"), Call("deadlines", "team")))
    return reply


async def _standing_in(owners: Sequence[str], request: Request) -> list[Text]:
    """Return the line that names those for whom the asker stands in, if there are any."""
    # An absence is stored under both a person's id and address, and each is to be named once.
    people = {max(await request.owners(owner), key=is_user_id) for owner in owners}
    who = join(map(owner_in_words, sorted(people)))
    return [_("You stand in for {who}.", who=who)] if people else []
