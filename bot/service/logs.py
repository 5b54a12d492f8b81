"""Log one JSON object a line, without tokens and without customers' names."""

import json
import logging
import re
import traceback
from datetime import UTC, datetime

from reminders.delivery import DeliveryError

_STANDARD = {*vars(logging.makeLogRecord({})), "message"}
_TOKEN = re.compile(r"\b(?:xox[a-z]|xapp)-[\w-]+")
_DETAILS = re.compile(r"[:({\n].*", re.DOTALL)
_OURS = ("bot", "reminders")


class JsonFormatter(logging.Formatter):
    """The formatter drops the details of libraries and exceptions, which may quote a request.

    Our own messages are constants, and are kept whole.
    """

    def format(self, record: logging.LogRecord) -> str:
        ours = record.name.partition(".")[0] in _OURS
        message = record.getMessage()
        entry: dict[str, object] = {
            "at": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "logger": record.name,
            "message": message if ours else _DETAILS.sub("", message).strip(),
        }
        if ours:
            entry |= {name: value for name, value in vars(record).items() if name not in _STANDARD}
        if record.exc_info and (error := record.exc_info[1]):
            cause = getattr(error, "orig", error)
            entry["error"] = type(error).__name__
            code = getattr(cause, "sqlstate", None) or getattr(cause, "sqlite_errorname", None)
            if isinstance(cause, OSError | DeliveryError):
                entry["cause"] = str(cause)
            elif code:
                entry["cause"] = code
            frames = traceback.extract_tb(error.__traceback__)
            entry["stack"] = [f"{frame.filename}:{frame.lineno} {frame.name}" for frame in frames]
        return _TOKEN.sub("[token]", json.dumps(entry, default=str))


def configure(level: str) -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(JsonFormatter())
    logging.basicConfig(handlers=[handler], level=logging.WARNING, force=True)
    for name in _OURS:
        logging.getLogger(name).setLevel(level.upper())
