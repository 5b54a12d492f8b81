"""The last hop of the demo and of a dry run: posts are printed."""

from bot.replies.labels import recipient
from bot.replies.posts import as_reply
from bot.replies.terminal import Terminal
from calculators.text import _
from reminders import clock
from reminders.delivery.sender import Post, Receipt


class TerminalSender:
    def __init__(self, terminal: Terminal) -> None:
        self._terminal = terminal

    async def attach(self, post: Post, since: float | None) -> bool:
        return False

    async def send(self, post: Post) -> Receipt:
        self._terminal.say("")
        self._terminal.say(_("── To {who} ──", who=recipient(post.recipient)), "magenta")
        self._terminal.show(as_reply(post))
        return Receipt("terminal", str(clock.now()))

    async def arrived(self, recipient: str, since: float) -> dict[str, Receipt]:
        return {}
