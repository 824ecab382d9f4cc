"""The plural of a noun of several words."""

import re
from collections.abc import Callable

_COMPLEMENT = re.compile(r" (?=(?:de|du|des|à|au|aux|en|sur|sous|sans|par|pour) |d')")


def compound_plural(lemma: str, plural_of: Callable[[str, bool], str | None]) -> str | None:
    """The words before the first preposition take the plural: cartes mères de rechange.

    `plural_of` gets each of them, and whether it is the first. If it gives None, so does this.
    """
    head = _COMPLEMENT.split(lemma)[0]
    plurals = [plural_of(word, not place) for place, word in enumerate(head.split(" "))]
    known = [plural for plural in plurals if plural]
    return " ".join(known) + lemma[len(head) :] if known == plurals else None
