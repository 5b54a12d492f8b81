"""Slack, the terminal and files: reading what people give, and showing what comes back."""

from pathlib import Path

from calculators.text import add_translations

add_translations(Path(__file__).with_name("locale"))
