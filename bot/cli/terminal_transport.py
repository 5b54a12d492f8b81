"""Print posts in the terminal, as the transport of the demo and of a dry run."""

from datetime import date

from bot.replies.labels import recipient
from bot.replies.posts import as_reply
from bot.replies.terminal import Terminal
from calculators.text import _
from reminders import clock
from reminders.delivery import Post, Receipt


class TerminalTransport:
    def __init__(self, terminal: Terminal, *, quiet: bool = False) -> None:
        self._terminal = terminal
        self.quiet = quiet
        self.posts: list[Post] = []
        """These posts were held back while the transport was quiet."""

    def show(self, post: Post) -> None:
        self._terminal.say("")
        self._terminal.say(_("── To {who} ──", who=recipient(post.recipient)), "magenta")
        self._terminal.show(as_reply(post))

    async def today(self) -> date:
        return clock.today()

    async def send(self, post: Post) -> Receipt:
        (self.posts.append if self.quiet else self.show)(post)
        return Receipt(str(clock.now()), conversation="terminal")
