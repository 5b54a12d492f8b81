"""Show the demo's opening, which fits on one screen, and list the steps that Enter goes through."""

from collections.abc import Awaitable, Callable, Sequence
from datetime import date

from bot.replies.posts import as_reply
from bot.replies.reply import Reply
from bot.replies.terminal import Terminal
from bot.service.sample import YOU
from calculators.text import _
from reminders.delivery import Post

PROMPT = "fristbot> "
POSTS = "posts"


def steps(year: int, today: date) -> list[str]:
    """List the tour's commands.

    From December on, the run is dated back, so that its increases count as announced in time.
    """
    in_time = today < date(year, 12, 1)
    run = "/valuation run" if in_time else f"/valuation run on={year}-12-01"
    letter = f"/contract letter S-202 index {year}"
    return ["/price check", run, letter, f"{run} confirm=yes", POSTS]


async def show_opening(
    terminal: Terminal,
    posts: Sequence[Post],
    tour: Sequence[str],
    answer: Callable[[str], Awaitable[Reply]],
) -> None:
    terminal.say(_("A sample portfolio is loaded; nothing is kept. A reminder of today:"), "bold")
    mine = (entry for post in posts if post.recipient == YOU for entry in as_reply(post).entries)
    for entry in [each for each in mine if each.buttons][:1]:
        terminal.say(entry.title, "bold cyan", 2)
        for line in entry.lines[:2]:
            terminal.say(line, indent=2)
    check, run, letter = [await answer(step) for step in tour[:3]]
    excerpts: tuple[Sequence[object], ...] = (
        [check.answer.headline, *(entry.title for entry in check.entries)],
        [run.answer.headline],
        [*str(letter.answer.values["text"]).split("\n\n")[:3], "…"],
    )
    for step, lines in zip(tour, excerpts, strict=False):
        terminal.say(f"{PROMPT}{step}", "dim")
        for text in lines:
            terminal.say(text, indent=2)
    terminal.say(
        _("Enter shows these in full, one by one, and `posts` all of today's messages."), "bold"
    )
    terminal.say(_("Or ask: “What is the surcharge for G-101?” Ctrl-D ends the demo."), "bold")
