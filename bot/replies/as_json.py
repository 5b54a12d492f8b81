"""Render a reply as JSON.

Money and percentages are strings with two decimals, and dates are in ISO form.
"""

from decimal import Decimal

from bot.replies.reply import Reply
from calculators.base.formats import Language
from calculators.base.money import cents
from calculators.text import show
from reminders.planning import Reminder


def value_as_json(value: object) -> str | int | None:
    if value is None or isinstance(value, int):
        return value
    return f"{cents(value):f}" if isinstance(value, Decimal) else str(value)


def reply_as_json(reply: Reply, language: Language) -> dict[str, object]:
    answer = reply.answer
    headline = answer.headline.render(language)
    notes = [note.render(language) for note in answer.notes]
    entries = [
        [show(part, language) for part in (entry.title, *entry.lines, *entry.details)]
        for entry in reply.entries
    ]
    if reply.refused:
        error = " ".join([headline, *notes, *(entry[0] for entry in entries)])
        choices = {"choices": [call.typed() for call in reply.choices]} if reply.asks_back else {}
        return {"ok": False, "error": error, **choices}
    calls = {"command": reply.command, "proposal": reply.proposal}
    return {
        "ok": True,
        "values": {name: value_as_json(value) for name, value in answer.values.items()},
        "steps": [
            {"text": text.render(language), "clause": clause} for text, clause in answer.steps
        ],
        "notes": notes,
        "headline": headline,
        "understood": [show(part, language) for part in reply.understood],
        "table": answer.table_as_text(language),
        "entries": entries + [[line.render(language)] for line in reply.lines],
        "sources": list(answer.sources),
        "files": [file.name for file in reply.files],
        **{name: call.typed() for name, call in calls.items() if call},
    }


def reminder_as_json(reminder: Reminder, language: Language) -> dict[str, object]:
    contract = reminder.contract
    deadline = reminder.deadline
    return {
        "ref": contract.ref,
        "kind": deadline.kind.value,
        "due": str(deadline.due),
        "customer": contract.customer,
        "owner": contract.owner,
        "stake": value_as_json(deadline.stake),
        "text": deadline.situation.render(language),
        "todo": deadline.todo.render(language),
        "clause": deadline.clause,
    }
