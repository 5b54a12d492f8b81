"""``fristbot`` with its clock set to the instant in a file. SIGUSR1 reads the file again."""

import os
import signal
from pathlib import Path

import time_machine

from bot.cli import main


def instant():
    return float(Path(os.environ["CLOCK_FILE"]).read_text())


if __name__ == "__main__":
    traveller = time_machine.travel(instant(), tick=True).start()
    signal.signal(signal.SIGUSR1, lambda *_frame: traveller.move_to(instant()))
    main()
