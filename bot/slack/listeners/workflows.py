"""Run a calculation as a step of Slack's Workflow Builder."""

from functools import partial

from slack_bolt.async_app import AsyncApp

from bot.commands.dispatch import dispatch
from bot.operations.base.request import Request
from bot.replies.reply import Call
from bot.slack.responding.responder import Responder
from bot.slack.web_api.client import Json
from bot.slack.web_api.errors import with_retries
from bot.slack.workflow_steps import outputs, step_operations
from calculators.text import _
from reminders.storage import Actor


def register(app: AsyncApp, responder: Responder) -> None:
    async def on_step(event: Json) -> None:
        responder.start(_run(responder, event))

    app.event("function_executed")(on_step)


async def _run(responder: Responder, event: Json) -> None:
    """Run a step and report its end, through passing faults too, or it would run for ever."""
    outcome = await _outcome(responder, event)
    complete = partial(
        responder.workspace.api.call,
        "functions.completeError" if "error" in outcome else "functions.completeSuccess",
        function_execution_id=event["function_execution_id"],
        token=event.get("bot_access_token"),
        **outcome,
    )
    await with_retries(complete, repeatable=True)


async def _outcome(responder: Responder, event: Json) -> Json:
    language = responder.workspace.settings.language
    store = responder.store
    operation = step_operations(store.rulebook).get(event["function"]["callback_id"])
    if operation is None:
        return {"error": _("This step is not offered any more.").render(language)}
    # Anyone may start a workflow, and its output goes anywhere, so the register stays closed.
    closed = _("A workflow has no access to customer data.")
    request = Request(store, Actor("workflow"), language, read_denial=closed)
    given = {
        name: str(value)
        for name, value in (event.get("inputs") or {}).items()
        if value not in (None, "")
    }
    words = {
        a.field: given[name] for a in operation.arguments if (name := a.field.rstrip("_")) in given
    }
    reply = await dispatch(Call(operation.command, operation.name, None, words), request)
    if reply.refused:
        return {"error": reply.answer.headline.render(language)}
    return {"outputs": outputs(operation, reply, store.rulebook, language)}
