"""``serve``."""

from bot.cli.runner import command
from bot.replies.terminal import Terminal
from bot.service import logs
from bot.settings import Settings


@command
async def serve(settings: Settings, _terminal: Terminal) -> bool:
    """Run the bot and the scheduler: Socket Mode if SLACK_APP_TOKEN is set, else HTTP."""
    from bot.service import server  # It loads Slack's libraries.

    logs.configure(settings.log_level)
    await server.serve(settings)
    return True
