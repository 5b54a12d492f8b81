"""Save the files of ``ask --out`` in their folder."""

from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import NamedTuple, Self

from bot.replies.reply import File
from calculators.answer import Refusal
from calculators.text import _
from reminders import storage


class OutputFolder(NamedTuple):
    path: Path

    @classmethod
    def create(cls, path: Path) -> Self:
        """Create the folder and try writing to it.

        This comes before any question, so that no change is stored whose files have no place.
        """
        try:
            path.mkdir(parents=True, exist_ok=True)
            storage.try_writing(path, 1)
        except OSError as error:
            reason = _(
                "Files cannot be saved in {folder}: {cause}", folder=str(path), cause=error.strerror
            )
            raise Refusal(reason) from None
        return cls(path)

    def save(self, file: File) -> File:
        """Save a file under a free name, and return it with that name.

        An earlier file of the same name may have been edited, and is kept.
        """
        path = wanted = self.path / file.name
        numbers = count(2)
        while True:
            with suppress(FileExistsError):
                storage.save_as_new(path, file.content)
                return file._replace(name=path.name)
            path = wanted.with_stem(f"{wanted.stem}-{next(numbers)}")
