"""Checks that what an image generates, it analyses."""

from wazn.engine.generator import NO_CLITICS, Inflector
from wazn.engine.lookup import Lookup
from wazn.engine.round_trip import lost_cells
from wazn.lexicon_view import LexiconView


class Verifier:
    def __init__(self, view: LexiconView) -> None:
        self._view = view
        self._lookup = Lookup(view.layer, view.alphabet, "lexicon")
        self._inflector = Inflector(self._lookup, NO_CLITICS, NO_CLITICS, plain=False)
        self.forms = self.too_long = 0

    def faults(self, number: int) -> list[str]:
        """A line for each of an entry's forms that has no exact reading with its entry and cell."""
        forms, too_long, lost = lost_cells(self._lookup, number)
        self.forms, self.too_long = self.forms + forms, self.too_long + too_long
        entries = self._view.layer.entries
        return [
            f"{self._inflector.form(number, cell)}: {entries.record(number)[0]} "
            f"{self._view.tags[entries.tag_numbers(number)[cell]].features}"
            for cell in lost
        ]
