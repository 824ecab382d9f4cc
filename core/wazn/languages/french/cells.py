"""The cells of French paradigms, under the short names that DELA and the project's tables use."""

from functools import cache
from pathlib import Path

from msgspec import Struct

from wazn.model.features import merge_features
from wazn.model.tables import read_table


class _Row(Struct):
    name: str
    features: str = ""
    example: str = ""


@cache
def cell_features() -> dict[str, str]:
    """Each cell's FEATS string by its name, in the order of a grammar book. An invariable word has ""."""
    rows = read_table(Path(__file__).with_name("cells.tsv"), _Row)
    return {"": ""} | {row.name: merge_features(row.features) for row in rows}
