"""What the pages that take a whole text share."""

from starlette.responses import Response

from wazn.errors import LimitError
from wazn_console.visit import Visit

MAX_CHARACTERS = 10_000
EXAMPLES = {
    "ar": "وسيكتبونها للطلاب في مدارسهم، ثم يقرؤون ما قالته المعلمة عن الكتب.",
    "aeb": "ما كتبتلوش البارح وباش نمشيو غدوة",
    "fr": "L'enfant qu'ils avaient vu mangeait des pommes de terre au four.",
}
_MAX_URL = 8000  # what proxies pass on


def to_own_url(visit: Visit, *options: str) -> Response | None:
    """A text is posted, as a long one fits no URL. Any other goes on to its own."""
    path, fields = visit.request.url.path, {name: visit[name] for name in ("text", *options)}
    return (
        visit.redirect(path, **fields) if visit.posted and len(visit.url(path, **fields)) < _MAX_URL else None
    )


def checked_text(visit: Visit) -> str:
    if len(text := visit["text"]) > MAX_CHARACTERS:
        raise LimitError(
            f"the text has {len(text):,} characters, and this page shows {MAX_CHARACTERS:,} at most: "
            "cut it, or use the command line"
        )
    return text
