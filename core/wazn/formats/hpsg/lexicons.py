"""Makes lexicons of the signs of all the files of a run."""

from collections import defaultdict
from collections.abc import Iterable

from wazn.formats.hpsg.joining import gather, marked
from wazn.formats.hpsg.projection import project
from wazn.formats.hpsg.rules import Rules
from wazn.formats.hpsg.structure import Sign
from wazn.formats.place import Place
from wazn.formats.shelves import Shelf
from wazn.model import Category, Entry


def project_signs(signs: Iterable[Sign], rules: Rules) -> list[Shelf]:
    """A shelf for each language, with the words of all the files, since a word's signs may be in several.

    A TDL definition without a root or a lemma is an entry as it stands, on a shelf of its own file.
    """
    projected: list[tuple[Sign, str, Entry, bool]] = []
    languages: dict[str, set[str]] = defaultdict(set)  # by file
    others: dict[str, list[Category]] = defaultdict(list)
    for sign in signs:
        found = list(project(sign, rules))
        projected += ((sign, *result) for result in found)
        languages[sign.place.name] |= {language for language, _, _ in found if language}
        if not found:
            others[sign.place.name].append(sign.node.category(sign.name or "fs"))

    shelves: dict[tuple[str, str], Shelf] = {}
    pools: dict[Shelf, list[Entry]] = defaultdict(list)
    for sign, language, entry, named in projected:
        place = sign.place
        if not language and len(languages[place.name]) == 1:
            (language,) = languages[place.name]
        alone = bool(sign.name) and not entry.root and not named
        key = (language, place.name if alone else "")
        if key not in shelves:
            shelves[key] = Shelf(Place(place.name, place.report), language)
        shelves[key].keep(others.pop(place.name, []))
        if alone:
            shelves[key].place.line = place.line
            shelves[key].put(entry, named=True)
        else:
            pools[shelves[key]].append(entry if named else marked(entry))
    for shelf, entries in pools.items():
        for entry in gather(entries, shelf.place.report):
            shelf.put(entry, named=False)
    return list(shelves.values())
