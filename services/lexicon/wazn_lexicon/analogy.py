"""Makes an entry for a new lemma on the model of another."""

import re
import unicodedata
from collections.abc import Sequence
from itertools import takewhile

from msgspec.structs import replace

from wazn.errors import InvalidInputError
from wazn.model import Entry, Operator, Paradigm, entry_id
from wazn.model.entry import STOP_WORD
from wazn.model.features import format_features, parse_features
from wazn.model.grammar import Spelling

_DERIVATION = ("VerbForm", "Voice")  # how the model came about, which says nothing of the new word


def shared_start(one: str, other: str) -> int:
    """How many letters the two have in common at their start."""
    return sum(takewhile(bool, map(str.__eq__, one, other)))


def radical_places(word: str, root: str) -> list[int]:
    """Where the radicals stand in a word, as close together as they come. Empty if one is missing."""
    pattern = re.compile("(?=" + ".*?".join(f"({re.escape(radical)})" for radical in root) + ")")
    found = [[match.start(n + 1) for n in range(len(root))] for match in pattern.finditer(word)]
    return min(found, key=lambda places: places[-1] - places[0], default=[]) if root else []


def with_root(word: str, root: str, new_root: str) -> str | None:
    """The word with other radicals, if it shows all of its own."""
    if len(root) != len(new_root) or not (places := radical_places(word, root)):
        return None
    radicals = dict(zip(places, new_root, strict=True))
    return "".join(radicals.get(place, letter) for place, letter in enumerate(word))


class Analogy:
    """`lemma` is to inflect as `model` does. A bare lemma of the model's shape takes its vowels."""

    def __init__(self, model: Entry, lemma: str, spelling: Spelling) -> None:
        self._model, self._marks = model, spelling.vowels + spelling.doubling + "".join(spelling.letter_marks)
        self.root = self._root_of(lemma)
        self.lemma = lemma
        if self.root and lemma == self._bare(lemma):
            self.lemma = unicodedata.normalize("NFC", with_root(model.lemma, model.root, self.root) or lemma)

    def sketch(self, stems: Sequence[str]) -> Entry:
        """It takes the model's grammar and none of its meaning. A stem that cannot be inferred is empty."""
        model = self._model
        distinction = model.id.removeprefix(entry_id(model.lemma, model.pos) + ":") if self.root else ""
        features = parse_features(model.features)
        return Entry(
            entry_id(self.lemma, model.pos, distinction if distinction.isalpha() else ""),
            self.lemma,
            model.pos,
            self.root,
            model.pattern if self.root else "",
            model.paradigm,
            tuple(stems or map(self._carry, model.stems)),
            tuple(replace(form, text=self._carry(form.text), categories=()) for form in model.forms),
            format_features({name: value for name, value in features.items() if name not in _DERIVATION}),
            tuple(trait for trait in model.traits if trait != STOP_WORD),
            model.have_passive,
        )

    def check(self, sketch: Entry, paradigm: Paradigm | None) -> None:
        """Raises InvalidInputError unless the model's own paradigm does to the sketch what it does to it."""
        model, cells = self._model, paradigm.cells if paradigm else ()
        if "" in sketch.stems or len(sketch.stems) != len(model.stems):
            wanted = f"its counterpart of {', '.join(model.stems)} with --stem" if model.stems else "no stem"
            raise self._refusal(f"give {wanted}")
        for old, new in zip(model.forms, sketch.forms, strict=True):
            if not new.text:
                raise self._refusal(f"the model has the irregular form {old.text}")
        alike = self._shape(self.lemma) == self._shape(model.lemma) and bool(self.root) == bool(model.root)
        for cell in (cell for cell in cells if not cell.stem):
            inside = any(operation.position > 0 for operation in cell.operations)
            if inside and not alike:
                raise self._refusal("the model changes inside, so the two need the same shape")
            for operation in cell.operations[:1]:
                if operation.operator == Operator.REMOVE_AFTER and not self.root:
                    ending = model.lemma[len(model.lemma) - operation.count :]
                    if not self.lemma.endswith(ending):
                        raise self._refusal(
                            f"the model changes its ending {ending!r}, which {self.lemma} lacks"
                        )

    def _shape(self, word: str) -> list[str]:
        return ["" if letter.isalpha() else "'" if letter in self._marks else letter for letter in word]

    def _bare(self, word: str) -> str:
        return "".join(letter for letter in word if letter not in self._marks)

    def _root_of(self, lemma: str) -> str:
        """The letters where the model has its radicals, if all the others are the model's."""
        old, new = self._bare(self._model.lemma), self._bare(lemma)
        root = "".join(new[place] for place in radical_places(old, self._model.root) if place < len(new))
        return root if root and with_root(old, self._model.root, root) == new else ""

    def _carry(self, word: str) -> str:
        """What is to the lemma as the word is to the model's, or "" if nothing is."""
        model = self._model
        if self.root and (carried := with_root(word, model.root, self.root)):
            return unicodedata.normalize("NFC", carried)
        shared = shared_start(model.lemma, word)
        if not self.lemma.endswith(ending := model.lemma[shared:]):
            return ""
        return self.lemma.removesuffix(ending) + word[shared:]

    def _refusal(self, cause: str) -> InvalidInputError:
        return InvalidInputError(f"{self.lemma} cannot inflect like {self._model.lemma}: {cause}")
