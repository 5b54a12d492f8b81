"""Running a calculation as a step of Slack's Workflow Builder."""

from slack_bolt.async_app import AsyncApp

from bot.commands.dispatch import dispatch
from bot.commands.request import Request
from bot.replies.reply import Call
from bot.slack.responding.responder import Responder
from bot.slack.web_api.client import Json
from bot.slack.workflow_steps import outputs, step_topics
from calculators.text import _
from reminders.storage.database import Actor


def register(app: AsyncApp, responder: Responder) -> None:
    async def on_step(event: Json) -> None:
        responder.start(_run(responder, event))

    app.event("function_executed")(on_step)


async def _run(responder: Responder, event: Json) -> None:
    language, api = responder.workspace.settings.language, responder.workspace.api
    run = {
        "function_execution_id": event["function_execution_id"],
        "token": event.get("bot_access_token"),
    }
    topic = step_topics(responder.store.rulebook).get(event["function"]["callback_id"])
    if topic is None:
        await api.call(
            "functions.completeError",
            error=_("This step is not offered any more.").render(language),
            **run,
        )
        return
    # Anyone may start a workflow, and its output goes anywhere, so the register stays closed.
    request = Request(
        responder.store,
        Actor("workflow"),
        language,
        no_reading=_("A workflow has no access to customer data."),
    )
    given = {
        name: str(value)
        for name, value in (event.get("inputs") or {}).items()
        if value not in (None, "")
    }
    words = {
        a.field: given[name] for a in topic.arguments if (name := a.field.rstrip("_")) in given
    }
    reply = await dispatch(Call(topic.command, topic.name, None, words), request)
    if reply.refused:
        await api.call(
            "functions.completeError", error=reply.answer.headline.render(language), **run
        )
    else:
        await api.call(
            "functions.completeSuccess",
            outputs=outputs(topic, reply, responder.store.rulebook, language),
            **run,
        )
