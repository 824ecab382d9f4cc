"""What the words around a verb say about it."""

from collections import defaultdict

from wazn.translation.spelling import loose
from wazn.translation.tables import CONTEXTS, PERSONS
from wazn.translation.verbs import Option

_DISAGREEMENT_COST = 3.0


class Contexts:
    """contexts.tsv for one language. Words are spelt loosely, and may follow the conjunction."""

    def __init__(self, language: str) -> None:
        self._roles: dict[str, set[str]] = defaultdict(set)
        for row in CONTEXTS:
            for word in map(loose, row.words.split() if row.language == language else ()):
                self._roles[row.role] |= {word, f"و{word}"}
        persons = {getattr(row, language) for row in PERSONS} & self._roles.keys()
        self._subjects: dict[str, str] = {word: person for person in persons for word in self._roles[person]}

    def has(self, role: str, word: str) -> bool:
        return word in self._roles.get(role, ())

    def subject(self, word: str) -> str:
        """The person of a subject pronoun, or nothing."""
        return self._subjects.get(word, "")


def lemma_of(options: list[Option]) -> str:
    """Of the source verb, spelt loosely."""
    return loose(options[0].way.verb.entry.lemma) if options and options[0].way else ""


def subject_of(options: list[Option]) -> str:
    return options[0].way.clause.subject if options and options[0].way else ""


def agreeing(options: list[Option], subject: str) -> list[Option]:
    """Ranked again, with those that have this subject ahead. If none has it, as they were."""
    agree = [subject_of([option]) == subject for option in options]
    if not subject or not any(agree):
        return options
    priced = [
        option._replace(cost=option.cost + _DISAGREEMENT_COST * (not agrees))
        for option, agrees in zip(options, agree, strict=True)
    ]
    return sorted(priced, key=lambda option: option.cost)
