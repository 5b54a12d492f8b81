"""``fristbot`` with its clock set to the instant in a file. SIGUSR1 reads the file again.

With ``LARGEST_FILE``, no file can grow beyond so many bytes, which stands in for a full disk.
"""

import os
import resource
import signal
from pathlib import Path

import time_machine

from bot.cli import main


def instant():
    return float(Path(os.environ["CLOCK_FILE"]).read_text())


if __name__ == "__main__":
    traveller = time_machine.travel(instant(), tick=True).start()
    signal.signal(signal.SIGUSR1, lambda *_frame: traveller.move_to(instant()))
    if size := int(os.environ.get("LARGEST_FILE", 0)):
        resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))
    main()
