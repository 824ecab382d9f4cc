"""Translates the words that are not verbs, from the table of the commonest ones."""

from itertools import product

from wazn.languages.tunisian.conjugation.forms import unvowelled
from wazn.stack import Stack
from wazn.translation.pairs import VERBS
from wazn.translation.spelling import loose
from wazn.translation.tables import TUNISIAN

LONGEST = 3
"""The most words in one row of the table."""
_NOMINAL = ("NOUN", "ADJ")
# What stands before and after a noun, in Tunisian and in Standard Arabic. The first spelling is written.
_FRONTS = [
    *((same, same) for same in ("", "ال", "ب", "بال", "ل", "لل")),
    *(("في ال", "في ال"), ("فال", "في ال"), ("عال", "على ال"), ("مال", "من ال")),
]
_BACKS = [*((same, same) for same in ("", "ي", "نا", "ك", "كم", "ه", "ها", "هم")), ("و", "ه")]
_ACCUSATIVE = "ا"  # سمكا


class Words:
    """The table in one direction. Towards Tunisian only a word's first sense counts."""

    def __init__(self, tunisian: Stack, language: str) -> None:
        self._side = language != TUNISIAN
        self._table: dict[str, tuple[str, str]] = {}
        entries = [place.entry for place in tunisian.places()]
        users = len(entries) - sum(1 for place in tunisian.places() if place.level is not tunisian.levels[0])
        for entry in entries[users:] + entries[:users]:
            senses = [one for sense in entry.senses for one in sense.equivalents if one.language == "ar"]
            if entry.pos in VERBS[:1] or not senses:
                continue
            standard = unvowelled(max(senses, key=lambda one: one.weight).text)
            if not self._side:
                for spelling in (entry.lemma, *(form.text for form in entry.forms)):
                    self._table.setdefault(loose(spelling), (standard, entry.pos))
            elif len(loose(entry.lemma)) > 1:  # ع for على is not CODA
                self._table.setdefault(loose(standard), (entry.lemma, entry.pos))

    def whole(self, text: str) -> str | None:
        """The words of one row, perhaps after the conjunction."""
        key = loose(text)
        if key in self._table:
            return self._table[key][0]
        return (
            "و" + self._table[key[1:]][0] if key[:1] == "و" and key[1:] in self._table and key[2:] else None
        )

    def inflected(self, word: str) -> str | None:
        """A noun or an adjective with a conjunction, a preposition, the article or a possessive."""
        key, source, target = loose(word), self._side, not self._side
        fronts = [
            (one, front) for one in ("", "و") for front in _FRONTS if key.startswith(one + front[source])
        ]
        backs = [back for back in _BACKS if key.endswith(back[source])]
        for (conjunction, front), back in product(fronts, backs):
            start, end = conjunction + front[source], back[source]
            if end and start.endswith(("ال", "لل")):
                continue
            stem = key[len(start) : len(key) - len(end)]
            for lemma in (stem, stem[:-1] + "ة") if end and stem.endswith("ت") else (stem,):
                text, pos = self._table.get(lemma, ("", ""))
                if pos in _NOMINAL[: 1 if end else 2] and len(lemma) > 2 and " " not in text:
                    bound = text[:-1] + "ت" if end and text.endswith("ة") else text
                    return conjunction + front[target] + bound + back[target]
        text, pos = self._table.get(key.removesuffix(_ACCUSATIVE), ("", ""))
        return text if source and pos in _NOMINAL and len(key) > 3 else None
