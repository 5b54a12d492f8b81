"""Build the optional menus with which people correct how a file is read, and read their choices."""

from bot.slack.views import fields
from bot.slack.views.markup import input_block
from bot.slack.web_api.client import Json

COLUMN = "column-"
"""A column's menu has this before its heading as its id."""
LEFT_OUT = "-"


def menu_block(id_: str, label: str, element: Json, hint: str = "") -> Json:
    return input_block(id_[:255], label, element | {"action_id": "value"}, hint, optional=True)


def changed_choices(view: Json) -> dict[str, str]:
    """Return the choices, by block id, in the menus that the user has changed."""
    states = view.get("state", {}).get("values", {})
    found = dict[str, str]()
    for block in view.get("blocks", ()):
        if block["type"] == "input":
            element = block["element"]
            shown = element.get("initial_user") or element.get("initial_option", {}).get("value")
            chosen = fields.entered_text(states.get(block["block_id"], {}).get("value", {}))
            if chosen not in ("", shown):
                found[block["block_id"]] = chosen
    return found


def choices_under(view: Json, prefix: str) -> dict[str, str]:
    """Return the changed choices of the menus whose ids begin so, by the rest of their ids."""
    chosen = changed_choices(view)
    return {id_.removeprefix(prefix): chosen[id_] for id_ in chosen if id_.startswith(prefix)}


def assigned_columns(view: Json) -> dict[str, str]:
    """Return the field that was chosen for each heading. A column that is left out has none."""
    chosen = choices_under(view, COLUMN)
    return {heading: "" if name == LEFT_OUT else name for heading, name in chosen.items()}
