"""Open and update modals."""

from dataclasses import dataclass
from typing import Any, Self

from bot.slack.web_api.client import Json, SlackApi


@dataclass
class Modal:
    api: SlackApi
    id: str
    hash: str | None = None
    """The hash is that of the last view that we know. Slack refuses to replace a later view."""

    @classmethod
    async def open(cls, api: SlackApi, trigger_id: str, view: Json) -> Self:
        opened: Any = await api.call("views.open", trigger_id=trigger_id, view=view)
        return cls.of(api, opened["view"] or {})

    @classmethod
    def of(cls, api: SlackApi, view: Json) -> Self:
        return cls(api, str(view.get("id")), view.get("hash"))

    @classmethod
    def submitted(cls, api: SlackApi, view: Json) -> Self:
        """Return a modal that our acknowledgement has replaced, whose new hash is not known."""
        return cls(api, view["id"])

    async def update(self, view: Json, *, retry: bool = True) -> None:
        call = self.api.call_with_retries if retry else self.api.call
        updated: Any = await call("views.update", view_id=self.id, hash=self.hash, view=view)
        self.hash = (updated["view"] or {}).get("hash")
