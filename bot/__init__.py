"""Read what people give in Slack, the terminal and files, and show them what comes back."""

from pathlib import Path

from calculators.text import add_translations

add_translations(Path(__file__).with_name("locale"))
