"""The command line and the demo."""

import gc


def main() -> None:
    # What the imports create is there to stay, so walking it for garbage only delays the start.
    # ``runner.run`` sets it aside and lets the collector go on.
    gc.disable()
    from bot.cli.usage import app

    app(prog_name="fristbot")
