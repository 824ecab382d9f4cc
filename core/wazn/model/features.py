"""Features as Universal Dependencies writes them: one sorted string, `Case=Gen|Number=Plur`."""

from collections.abc import Mapping
from functools import lru_cache

from wazn.errors import UnknownFeatureError


def parse_features(text: str) -> dict[str, str]:
    """Read a FEATS string. Empty and "_" have no features."""
    features: dict[str, str] = {}
    if text.strip() in ("", "_"):
        return features
    for pair in text.split("|"):
        name, _, value = (part.strip() for part in pair.partition("="))
        if not name or not value or "=" in value:
            raise UnknownFeatureError(f"{pair!r} is not a feature: write Name=Value, with | between features")
        if features.setdefault(name, value) != value:
            raise UnknownFeatureError(
                f"{name} is given twice: write {name}={features[name]},{value} for either"
            )
    return features


def format_features(features: Mapping[str, str]) -> str:
    return "|".join(f"{name}={features[name]}" for name in sorted(features, key=str.lower))


@lru_cache(maxsize=1 << 14)
def merge_features(*texts: str) -> str:
    """One sorted FEATS string from several. Of two values for a feature the later wins."""
    return format_features({name: value for text in texts for name, value in parse_features(text).items()})
