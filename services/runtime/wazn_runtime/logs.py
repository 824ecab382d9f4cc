"""Logs on standard error: JSON lines, or plain ones for a terminal. They never hold users' text."""

import json
import logging
import sys
import traceback
from datetime import UTC, datetime


class _Formatter(logging.Formatter):
    """`extra={"fields": {...}}` adds keys. An exception's message may quote a request, so it is left out."""

    def __init__(self, as_json: bool) -> None:
        super().__init__()
        self._as_json = as_json

    def format(self, record: logging.LogRecord) -> str:
        fields = dict(getattr(record, "fields", {}))
        if record.exc_info and record.exc_info[0]:
            fields["error"] = record.exc_info[0].__name__
            frames = traceback.extract_tb(record.exc_info[2])
            fields["traceback"] = [f"{frame.filename}:{frame.lineno} {frame.name}" for frame in frames]
        # Other libraries fill their messages with what they were given; their templates are safe.
        message = record.getMessage() if record.name.startswith("wazn") else str(record.msg).split("\n")[0]
        time, level = datetime.fromtimestamp(record.created, UTC), record.levelname.lower()
        if not self._as_json:
            pairs = "".join(f" {key}={value}" for key, value in fields.items())
            return f"{time.astimezone():%H:%M:%S} {level:<7} {message}{pairs}"
        head = {"time": time.isoformat(timespec="milliseconds"), "level": level, "pid": record.process}
        return json.dumps({**head, "message": message, **fields}, ensure_ascii=False, default=str)


def configure_logs(level: str) -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(_Formatter(as_json=not sys.stderr.isatty()))
    logging.basicConfig(level=logging.WARNING, handlers=[handler], force=True)
    logging.getLogger("wazn").setLevel(level.upper())
