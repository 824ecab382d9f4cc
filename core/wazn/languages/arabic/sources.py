"""Opens the data packages. Arramooz's databases are read without importing its code."""

import sqlite3
from contextlib import closing
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from wazn.errors import MissingDataError
from wazn.languages.arabic.letters import nfc


def query_arramooz(database: str, sql: str) -> list[tuple[Any, ...]]:
    """Rows of "arabicdictionary", "wordfreq" or "stopwords", with their text stripped and in NFC."""
    spec = find_spec("arramooz")
    if spec is None or spec.origin is None:
        raise MissingDataError("Arabic needs the package arramooz-pysqlite: install Wazn again")
    path = Path(spec.origin).parent / "data" / f"{database}.sqlite"
    with closing(sqlite3.connect(f"{path.as_uri()}?immutable=1", uri=True)) as connection:
        return [
            tuple(nfc(value.strip()) if isinstance(value, str) else value for value in row)
            for row in connection.execute(sql)
        ]


def per_billion(count: float) -> float:
    """One of Arramooz's lemma counts as `Entry.frequency` wants it."""
    return count * 1e9 / _corpus_size()


@cache
def _corpus_size() -> int:
    return int(query_arramooz("wordfreq", "SELECT sum(freq) FROM wordfreq")[0][0])


def written_frequency(word: str) -> float:
    """Uses of an unvowelled word in a billion words of text, from `wordfreq`."""
    return _written_shares().get(word, 0.0) * 1e9


@cache
def _written_shares() -> dict[str, float]:
    from wordfreq import get_frequency_dict

    shares: dict[str, float] = get_frequency_dict("ar", "large")
    return shares
