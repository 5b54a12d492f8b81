"""Write letters as Word files, show them in a reply, and record that they were made."""

from asyncio import to_thread
from collections.abc import Sequence
from typing import TYPE_CHECKING

from bot.operations.base.change_set import ChangeSet, Stored
from bot.operations.base.operation import Asked
from bot.operations.base.request import Request
from bot.replies.reply import Entry, Reply
from calculators.contracts.letter_kind import LetterKind
from calculators.letters.letter import Letter
from calculators.text import join
from reminders import register

if TYPE_CHECKING:
    from bot.files.exporting.word import WordFiles


async def word_files(request: Request) -> "WordFiles":
    """Return empty Word files on the letterhead, to which letters can be added.

    The template is read each time, so that a team can replace it while the bot runs.
    """

    def open_files() -> "WordFiles":
        from bot.files.exporting.letterhead import Letterhead  # docx is slow to load.
        from bot.files.exporting.word import WordFiles

        return WordFiles(Letterhead.load(request.letter_template), request.today)

    return await to_thread(open_files)


def record_of_letters(
    asked: Asked, refs: Sequence[str], kind: LetterKind, reply: Reply
) -> ChangeSet:
    """Return the change set that records those letters in their contracts' histories."""

    async def store() -> Stored:
        await register.add_letters(asked.request.store, refs, kind, asked.request.actor)
        return Stored(reply)

    return ChangeSet(store)


def letter_entry(letter: Letter) -> Entry:
    recipient = [join(letter.recipient)] if letter.recipient else []
    return Entry(join([letter.subject]), [*recipient, join([letter.text])])
