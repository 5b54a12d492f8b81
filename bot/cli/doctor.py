"""``doctor``."""

from bot.cli.runner import command
from bot.replies.terminal import Terminal
from bot.service.doctor.examination import examine
from bot.settings import Settings
from calculators.answer import Refusal
from calculators.text import neutral, ngettext


@command
async def doctor(settings: Settings, terminal: Terminal, *, trial: bool) -> bool:
    faults = 0
    async for what, mend, is_advice in examine(settings, trial=trial):
        mark, colour = ("!", "yellow") if is_advice else ("✗", "red") if mend else ("✓", "green")
        terminal.say(neutral("{mark} {what}", mark=mark, what=what), colour)
        if mend:
            faults += not is_advice
            terminal.say(mend, indent=2)
    if faults:
        raise Refusal(ngettext("One thing needs mending.", "{n} things need mending.", faults))
    return True
