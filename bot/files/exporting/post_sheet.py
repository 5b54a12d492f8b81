"""Write the spreadsheet that goes with a post that is too long for one message."""

from asyncio import to_thread
from io import BytesIO

from bot.files.exporting.spreadsheet import Spreadsheet
from calculators.base.formats import Language
from calculators.text import _, join
from reminders.delivery import Post
from reminders.pacing import paced

_CONTRACT = [(_("Reference"), 16), (_("Customer"), 32), (_("Owner"), 24)]
_DEADLINE = [
    (_("Deadline"), 26),
    (_("Due"), 12),
    (_("At stake"), 14),
    (_("Situation"), 80),
    (_("What to do"), 60),
    (_("Clause"), 20),
]
_NEWS = [(_("News"), 120)]


async def post_sheet(post: Post, language: Language) -> bytes:
    target = BytesIO()
    columns = _CONTRACT + (_NEWS if post.news else _DEADLINE)
    book = Spreadsheet(target, language)
    sheet = book.add_titled_sheet("fristbot", columns)
    async for text, about in paced(post.news):
        sheet.append([about and about.ref, about and about.customer, about and about.owner, text])
    async for contract, deadline, _rerouted in paced(post.reminders):
        who = [contract.ref, contract.customer, contract.owner]
        what = [deadline.kind.label, deadline.due, deadline.stake]
        situation = join([deadline.situation, *deadline.caveats], " ")
        sheet.append([*who, *what, situation, deadline.todo, deadline.clause])
    await to_thread(book.close)
    return target.getvalue()
