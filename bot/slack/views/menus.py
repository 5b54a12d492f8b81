"""Build the optional menus with which people correct how a file is read, and read their choices."""

from bot.slack.views import fields
from bot.slack.views.markup import input_block
from bot.slack.web_api.client import Json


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
