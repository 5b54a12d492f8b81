"""Slack's published limits. The fake checks every payload against them."""

import json

TEXT_LIMITS = {"section": 3000, "context": 3000, "header": 150}
MESSAGE_ONLY = ("table", "data_visualization")
LONGEST_BLOCKS, LONGEST_ACKNOWLEDGEMENT = 13_000, 20_000
"""Both are from reports, and not published."""


def acknowledgement_faults(reply):
    """Nobody hears of its refusal, so it must hold nothing that Slack is not known to take."""
    faults = ["too long for Socket Mode"] * (len(json.dumps(reply)) >= LONGEST_ACKNOWLEDGEMENT)
    blocks = reply.get("blocks", [])
    faults += ["too long a message"] * (len(json.dumps(blocks)) > LONGEST_BLOCKS)
    return faults + [
        f"{b['type']} in an acknowledgement" for b in blocks if b["type"] in MESSAGE_ONLY
    ]


def message_faults(message):
    faults = [] if message.get("text") else ["a message has no text"]
    blocks = message.get("blocks", [])
    kinds = [block["type"] for block in blocks]
    faults += ["more than one table"] * (kinds.count("table") > 1)
    faults += ["more than two charts"] * (kinds.count("data_visualization") > 2)
    faults += ["text over 40,000"] * (len(message.get("text") or "") > 40_000)
    return faults + _block_faults(blocks, 50)


def view_faults(view):
    faults = _block_faults(view["blocks"], 100)
    kinds = {block["type"] for block in view["blocks"]}
    faults += [f"{kind} in a view" for kind in MESSAGE_ONLY if kind in kinds]
    faults += ["private_metadata over 3,000"] * (len(view.get("private_metadata", "")) > 3000)
    faults += ["inputs without a submit button"] * ("input" in kinds and "submit" not in view)
    for name in ("title", "submit", "close"):
        faults += _length(view[name]["text"], 24, name) if name in view else []
    return faults + ["view over 250 kB"] * (len(json.dumps(view)) > 250_000)


def option_faults(options):
    faults = [] if len(options) <= 100 else ["more than 100 options"]
    for option in options:
        faults += _length(option["text"]["text"], 75, "option") + _length(
            option["value"], 150, "option value"
        )
    return faults


def _block_faults(blocks, most):
    faults = [f"{len(blocks)} blocks"] * (len(blocks) > most)
    faults += _repeats([b["block_id"] for b in blocks if "block_id" in b], "block_id")
    for block in blocks:
        kind, elements = block["type"], block.get("elements", [])
        texts = [block["text"]] if "text" in block else elements if kind == "context" else []
        for text in texts:
            faults += _length(text["text"], TEXT_LIMITS[kind], kind)
        if kind in ("context", "actions"):
            faults += _length(elements, 10 if kind == "context" else 25, f"{kind} elements")
        controls = (
            elements
            if kind == "actions"
            else [block[k] for k in ("accessory", "element") if k in block]
        )
        faults += _repeats([control["action_id"] for control in controls], "action_id")
        faults += [fault for control in controls for fault in _control_faults(control)]
        faults += _table_faults(block["rows"]) if kind == "table" else []
        faults += _chart_faults(block) if kind == "data_visualization" else []
    return faults


def _control_faults(control):
    if control["type"] == "button":
        return _length(control["text"]["text"], 75, "button") + _length(
            control["value"], 2000, "value"
        )
    faults = (
        _length(control["placeholder"]["text"], 150, "placeholder")
        if "placeholder" in control
        else []
    )
    if control["type"] == "static_select":
        faults += _length(control["options"], 100, "options") + option_faults(control["options"])
        chosen = control.get("initial_option", control["options"][0])
        faults += ["initial option is no option"] * (chosen not in control["options"])
    return faults


def _table_faults(rows):
    cells = [cell["text"] for row in rows for cell in row if cell["type"] == "raw_text"]
    faults = _length(rows, 100, "table rows") + _length(rows[0], 20, "table columns")
    faults += ["ragged table"] * (len({len(row) for row in rows}) > 1)
    return faults + _length("".join(cells), 10_000, "table text") + ["empty cell"] * ("" in cells)


def _chart_faults(block):
    (series,) = block["chart"]["series"]
    labels = [point["label"] for point in series["data"]]
    faults = _length(block["title"], 50, "chart title") + _length(series["name"], 20, "series")
    return faults + _length(labels, 20, "points") + _repeats(labels, "label")


def _length(value, most, what):
    return [] if 1 <= len(value) <= most else [f"{what} has length {len(value)}, not 1 to {most}"]


def _repeats(names, what):
    return [f"repeated {what}"] * (len(set(names)) < len(names))
