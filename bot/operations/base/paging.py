"""Show a long list a page at a time."""

from typing import Annotated

from pydantic import Field

from bot.replies.reply import Button, Call, Reply, Then
from calculators.arguments import Arg, Kind
from calculators.text import _

Page = Annotated[int, Kind.COUNT, Field(ge=1, le=1_000_000), Arg(_("Page"), typed_only=True)]


class PastTheEnd(Exception):
    """The list has fewer pages than the one asked for, perhaps since its button was shown."""

    def __init__(self, pages: int) -> None:
        self.pages = pages


def offset(page: int, size: int) -> int:
    return (page - 1) * size


def paged(reply: Reply, call: Call, page: int, size: int, total: int) -> Reply:
    """Add the page number and the Back and Next buttons to one page of a list."""
    pages = max(-(-total // size), 1)
    if page > pages:
        raise PastTheEnd(pages)
    if pages > 1:
        reply.understood = [*reply.understood, _("page {page} of {pages}", page=page, pages=pages)]
    turns = [(_("Back"), page - 1), (_("Next"), page + 1)]
    reply.buttons[:0] = [
        Button(label, call.with_words(page=other), Then.TURN)
        for label, other in turns
        if 1 <= other <= pages
    ]
    return reply
