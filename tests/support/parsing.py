"""Reads a text as a command, without running it."""

from bot.commands.parsing import parse_command
from bot.commands.splitting import split_text
from bot.language.search import ContractSearch


async def call_of(text, request):
    parsed = await parse_command(split_text(text), ContractSearch(request), request)
    assert parsed.call, (text, parsed.refusal)
    return parsed.call
