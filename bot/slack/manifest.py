"""Build the Slack app manifest, which asks only for the scopes in use."""

from bot.operations.base.operation import COMMANDS
from bot.operations.catalogue import catalogue_of
from bot.slack.web_api.client import Json
from bot.slack.workflow_steps import definition, step_operations
from calculators.base.formats import Language
from calculators.rulebook import Rulebook
from calculators.text import _

EVENTS_PATH = "/slack/events"
SCOPES = (
    "commands",
    "chat:write",
    "im:write",
    "im:history",
    "channels:history",
    "groups:history",
    "channels:read",
    "groups:read",
    "users:read",
    "users:read.email",
    "files:read",
    "files:write",
)
MENTIONS_SCOPE = "app_mentions:read"
MESSAGE_EVENTS = ("message.im", "app_mention")
"""An app installed without these events and ``MENTIONS_SCOPE`` still answers commands."""
EDITORS_SCOPE = "usergroups:read"


def manifest(
    rulebook: Rulebook,
    language: Language,
    url: str | None = None,
    *,
    workflows: bool = False,
    editors: bool = False,
    single_command: bool = False,
) -> Json:
    """Return the manifest for HTTP at ``url``, or for Socket Mode if there is no ``url``."""
    address = url and url.rstrip("/").removesuffix(EVENTS_PATH) + EVENTS_PATH

    def address_as(*names: str) -> Json:
        return dict.fromkeys(names, address) if address else {}

    operations = catalogue_of(rulebook).operations
    commands = [
        {
            "command": f"/{command}",
            "description": title.render(language),
            "usage_hint": "help"
            if command == "fristbot"
            else operations[command][0].usage.partition(" ")[2],
            "should_escape": True,
            **address_as("url"),
        }
        for command, title in COMMANDS.items()
        if command == "fristbot" or not single_command
    ]
    events = ["app_home_opened", *MESSAGE_EVENTS, *(["function_executed"] if workflows else [])]
    scopes = [*SCOPES, MENTIONS_SCOPE, *([EDITORS_SCOPE] if editors else [])]
    result: Json = {
        "display_information": {
            "name": "fristbot",
            "description": _("Terms, prices and reminders for telecom contracts").render(language),
        },
        "features": {
            "bot_user": {"display_name": "fristbot", "always_online": True},
            "app_home": {
                "home_tab_enabled": True,
                "messages_tab_enabled": True,
                "messages_tab_read_only_enabled": False,
            },
            "slash_commands": commands,
        },
        "oauth_config": {"scopes": {"bot": scopes}},
        "settings": {
            "event_subscriptions": {"bot_events": events, **address_as("request_url")},
            "interactivity": {
                "is_enabled": True,
                **address_as("request_url", "message_menu_options_url"),
            },
            "socket_mode_enabled": not address,
            "org_deploy_enabled": workflows,
            "token_rotation_enabled": False,
        },
    }
    if workflows:
        result["settings"]["function_runtime"] = "remote"
        result["functions"] = {
            name: definition(operation, rulebook, language)
            for name, operation in step_operations(rulebook).items()
        }
    return result
