"""``manifest``."""

import json

from bot.cli.runner import command
from bot.replies.terminal import Terminal
from bot.settings import Settings
from bot.slack.manifest import manifest
from calculators.answer import Refusal
from calculators.text import _


@command
async def print_manifest(
    settings: Settings,
    _terminal: Terminal,
    url: str | None,
    *,
    workflows: bool,
    single_command: bool,
) -> bool:
    if url and not url.startswith("https://"):
        raise Refusal(_("Slack needs an address that starts with https://."))
    built = manifest(
        settings.rulebook(),
        settings.language,
        url,
        workflows=workflows,
        editors=bool(settings.editors),
        single_command=single_command,
    )
    print(json.dumps(built, indent=2, ensure_ascii=False))
    return True
