"""Read the settings from the environment or a ``.env`` file."""

from collections.abc import Mapping
from contextlib import AbstractAsyncContextManager
from datetime import time
from pathlib import Path
from tempfile import gettempdir
from typing import Annotated, Any, Literal, Self

from platformdirs import user_data_path
from pydantic import Field, SecretStr, ValidationError, field_validator, model_validator
from pydantic_settings import BaseSettings, SettingsConfigDict

from bot.values.people import channel_from
from calculators.answer import Refusal
from calculators.base.formats import Language
from calculators.rulebook import Rulebook, load_terms
from calculators.text import _
from reminders.storage import Store, file_of

Seconds = Annotated[float, Field(gt=0, le=86_400)]
Address = Annotated[str, Field(pattern=r"^https?://\S+$")]


def _default_database() -> SecretStr:
    return SecretStr(f"sqlite:///{user_data_path('fristbot') / 'fristbot.db'}")


class Settings(BaseSettings):
    model_config = SettingsConfigDict(
        env_prefix="FRISTBOT_", env_file=".env", env_file_encoding="utf-8-sig", extra="ignore"
    )

    bot_token: SecretStr | None = Field(default=None, alias="SLACK_BOT_TOKEN")
    signing_secret: SecretStr | None = Field(default=None, alias="SLACK_SIGNING_SECRET")
    app_token: SecretStr | None = Field(default=None, alias="SLACK_APP_TOKEN")
    slack_api_url: Address = "https://slack.com/api/"
    channel: str | None = None
    editors: str | None = None
    allow_shared_channels: bool = False
    charts: bool = True

    database_url: SecretStr = Field(default_factory=_default_database)
    backup_dir: Path | None = None
    terms_dir: Path | None = None
    letter_template: Path | None = None
    index_url: Address | Literal[""] = "https://data.statistik.gv.at/data/"

    host: str = "127.0.0.1"
    port: int = Field(default=3000, ge=0, le=65535)
    public_url: Address | None = None
    heartbeat_url: Address | None = Field(default=None, repr=False)
    language: Language = "de"
    remind_at: time = time(8)
    tick_seconds: Seconds = 60
    lease_seconds: Seconds = 120
    log_level: Literal["debug", "info", "warning", "error"] = "info"

    @classmethod
    def load(cls) -> Self:
        try:
            return cls()
        except ValidationError as error:
            first = error.errors()[0]
            name = str(first["loc"][0])
            name = name if name.isupper() else f"FRISTBOT_{name.upper()}"
            raise Refusal(_("Setting {name}: {cause}", name=name, cause=first["msg"])) from None
        except (OSError, UnicodeError):
            raise Refusal(_("{file}: save it as UTF-8.", file=".env")) from None

    def rulebook(self) -> Rulebook:
        return Rulebook(load_terms(self.terms_dir))

    @property
    def database(self) -> str:
        return self.database_url.get_secret_value()

    @property
    def places_for_copies(self) -> list[Path]:
        """List the folders that may keep what a migration or restore replaces, the best first."""
        file = file_of(self.database)
        usual = file.parent if file else user_data_path("fristbot")
        return [place for place in (self.backup_dir, usual, Path(gettempdir())) if place]

    def open_store(self, *, create: bool = True) -> AbstractAsyncContextManager[Store]:
        rulebook = self.rulebook()
        keep_in = self.places_for_copies
        return Store.open(self.database, rulebook, self.remind_at, keep_in, create=create)

    def token(self) -> str:
        if self.bot_token is None:
            raise Refusal(
                _("SLACK_BOT_TOKEN is not set. To try fristbot without Slack, run `fristbot demo`.")
            )
        return self.bot_token.get_secret_value()

    @model_validator(mode="before")
    @classmethod
    def _empty_is_unset(cls, values: Mapping[str, Any]) -> dict[str, Any]:
        """Drop empty values, except for the index address, where empty turns updates off."""
        stripped = {k: v.strip() if isinstance(v, str) else v for k, v in values.items()}
        return {k: v for k, v in stripped.items() if v != "" or k == "index_url"}

    @field_validator("language", "log_level", mode="before")
    @classmethod
    def _any_case(cls, value: str) -> str:
        return value.lower()

    @field_validator("remind_at", mode="before")
    @classmethod
    def _single_digit_hour(cls, value: object) -> object:
        return value.zfill(5) if isinstance(value, str) else value

    @field_validator("backup_dir")
    @classmethod
    def _from_home(cls, value: Path | None) -> Path | None:
        return value and value.expanduser()

    @field_validator("channel")
    @classmethod
    def _id_or_name(cls, value: str | None) -> str | None:
        if value is not None and (value := channel_from(value)) is None:
            raise ValueError("give a channel id or name")
        return value
