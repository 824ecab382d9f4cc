"""Maps other vocabularies to Universal Dependencies and to the model's fields, by the tables beside it.

Names are compared without case, spaces or punctuation. The first name in a row is the one that is written.
"""

import re
import unicodedata
from functools import cache, lru_cache
from pathlib import Path

from msgspec import Struct

from wazn.model.features import parse_features
from wazn.model.tables import read_table

UD = "ud:"
"""Written before a name of Universal Dependencies that the tables have no other name for."""

_FOLDER = Path(__file__).parent


class PartOfSpeech(Struct, frozen=True):
    pos: str
    names: str
    narrower: bool = False  # the name says more than the tag, so it is also kept as a category
    features: str = ""


class _Feature(Struct, frozen=True):
    feature: str
    lmf: str
    tei: str
    names: str = ""


class _Value(Struct, frozen=True):
    features: str
    names: str
    under: str = ""
    languages: str = ""


class _Field(Struct, frozen=True):
    within: str
    field: str
    names: str


class _Language(Struct, frozen=True):
    tag: str
    names: str


class _Radical(Struct, frozen=True):
    radical: str
    names: str


@lru_cache(maxsize=1 << 14)
def fold(name: str) -> str:
    return re.sub(r"[\s@_.'’‘ʿʾ-]", "", unicodedata.normalize("NFC", name)).lower()


@cache
def _parts_of_speech() -> dict[str, PartOfSpeech]:
    rows = read_table(_FOLDER / "parts-of-speech.tsv", PartOfSpeech)
    return {fold(name): row for row in reversed(rows) for name in (row.pos, *row.names.split())}


@cache
def _features() -> dict[str, _Feature]:
    rows = read_table(_FOLDER / "features.tsv", _Feature)
    return {fold(name): row for row in rows for name in (row.feature, row.lmf, row.tei, *row.names.split())}


@cache
def _values() -> dict[tuple[str, str, str], _Value]:
    """Rows by language, feature and folded value."""
    values: dict[tuple[str, str, str], _Value] = {}
    for row in read_table(_FOLDER / "values.tsv", _Value):
        feature, value = next(iter(parse_features(row.features).items()))
        keys = [(feature, value)]
        keys += [(under, name) for under in (feature, *row.under.split()) for name in row.names.split()]
        for language in row.languages.split() or [""]:
            for under, name in keys:
                values.setdefault((language, under, fold(name)), row)
    return values


@cache
def _fields() -> dict[tuple[str, str], str]:
    return {
        (within, fold(name)): row.field
        for row in read_table(_FOLDER / "fields.tsv", _Field)
        for within in row.within.split()
        for name in row.names.split()
    }


@cache
def _languages() -> dict[str, str]:
    rows = read_table(_FOLDER / "languages.tsv", _Language)
    return {name.lower(): row.tag for row in rows for name in (row.tag, *row.names.split())}


@cache
def _radicals() -> dict[str, str]:
    rows = read_table(_FOLDER / "radicals.tsv", _Radical)
    return {name: row.radical for row in rows for name in row.names.split()}


def arabic_root(transliterated: str) -> str:
    """ktb or k-t-b in Arabic letters. Empty if it may be something else: khrj has three radicals or four."""
    letters = re.sub("[ .-]", "", transliterated)
    sure = len(letters) == 3 or (len(letters) == 4 and not re.search("[kstdg]h", transliterated))
    return (
        "".join(map(_radicals().__getitem__, letters)) if sure and _radicals().keys() >= set(letters) else ""
    )


@lru_cache(maxsize=1 << 14)
def field_of(within: str, name: str) -> str:
    """What a name means within an entry, a form, a sense...; "feature" for a grammatical one, or ""."""
    field = _fields().get((within, fold(name)), "")
    return field or ("feature" if within in ("entry", "form") and feature_named(name) else "")


def language_tag(code: str) -> str:
    return _languages().get(code.strip().lower(), code.strip())


def part_of_speech(name: str) -> PartOfSpeech | None:
    return PartOfSpeech(name[len(UD) :], "") if name.startswith(UD) else _parts_of_speech().get(fold(name))


def pos_name(pos: str) -> str:
    row = part_of_speech(pos)
    return row.names.split()[0] if row and row.pos == pos else UD + pos


def feature_named(name: str) -> str:
    """The feature of Universal Dependencies that has this name elsewhere, or ""."""
    if name.startswith(UD):
        return name[len(UD) :]
    row = _features().get(fold(name))
    return row.feature if row else ""


@lru_cache(maxsize=1 << 14)
def features_of(name: str, value: str, language: str) -> tuple[tuple[str, str], ...]:
    """What a pair says in Universal Dependencies: nothing if the tables lack it."""
    feature = feature_named(name)
    if name.startswith(UD):
        return ((feature, value),) if re.fullmatch(r"[^|=\s]+=[^|]*[^|\s]", f"{feature}={value}") else ()
    pairs: list[tuple[str, str]] = []
    for part in re.split("[/,|]", value):  # m./f.
        row = _values().get((language, feature, fold(part))) or _values().get(("", feature, fold(part)))
        if row is None:
            return ()
        pairs += parse_features(row.features).items()
    return tuple(pairs)


def coined(name: str, value: str) -> tuple[str, str]:
    """A feature in the style of Universal Dependencies, for a pair that the tables lack."""

    def camel(text: str) -> str:
        return "".join(word[0].upper() + word[1:] for word in re.findall(r"[^\W_]+", text))

    return feature_named(name) or camel(name) or "Feature", camel(value) or "Yes"


@lru_cache(maxsize=1 << 14)
def feature_names(features: str, language: str, tei: bool = False) -> tuple[tuple[str, str], ...]:
    """A FEATS string as the pairs to write."""
    pairs = []
    for feature, value in parse_features(features).items():
        pair = (UD + feature, value)
        names, row = _features().get(fold(feature)), _values().get(("", feature, fold(value)))
        if names and row:
            usual = (names.tei if tei else names.lmf, row.names.split()[0])
            pair = usual if features_of(*usual, language) == ((feature, value),) else pair
        pairs.append(pair)
    return tuple(pairs)
