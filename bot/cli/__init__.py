"""The command line and the demo."""

import gc
import os


def main() -> None:
    # What the imports create is there to stay, so walking it for garbage only delays the start.
    # ``runner.run`` sets it aside and lets the collector go on.
    gc.disable()
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")  # It would search every package for one.
    from bot.cli.usage import app

    try:
        app(prog_name="fristbot")
    finally:
        gc.freeze()  # Python would walk the rest once more on its way out.
