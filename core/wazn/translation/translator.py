"""Answers Translate."""

import unicodedata
from collections.abc import Sequence

from wazn import limits
from wazn.errors import InvalidInputError, LimitError, UnknownLanguageError
from wazn.generation import results
from wazn.generation.generator import Generator
from wazn.snapshot import Snapshot
from wazn.translation.explanation import explain
from wazn.translation.pairs import Pairs
from wazn.translation.ranking import MAX_CANDIDATES
from wazn.translation.sentences import Piece, Sentences
from wazn.translation.spelling import plain
from wazn.translation.tables import STANDARD, TUNISIAN
from wazn.translation.verbs import Option, Verbs
from wazn.translation.words import Words
from wazn.v1 import generator_pb2 as pb

DIRECTIONS = ((TUNISIAN, STANDARD), (STANDARD, TUNISIAN))
_REMEMBERED = 1 << 16  # results, in each direction
_REMEMBERED_LENGTH = 32  # of a text: a verb with its particles comes again, and a sentence does not
_VARIED_LENGTH = 2000  # a longer text has one candidate
_SOURCES = ("guess", "user", "lexicon")  # a candidate has the first that one of its verbs has
_JOINED_COST = 0.01
_RESULTS = pb.TranslateResponse.RESULTS_FIELD_NUMBER


class Translator:
    """Both directions at one revision. Threads may share it."""

    def __init__(self, snapshot: Snapshot) -> None:
        self._snapshot = snapshot
        self._revision = pb.TranslateResponse(lexicon_revision=snapshot.revision).SerializeToString()

    def translate(self, request: pb.TranslateRequest) -> bytes:
        """The TranslateResponse."""
        snapshot = self._snapshot
        source, target = self._direction(request.source_language, request.target_language)
        direction = snapshot.part((_Direction, source), lambda: _Direction(snapshot, source, target))
        if request.explain:
            answers = [direction.answer(text, explained=True) for text in request.texts]
        else:
            known, answer = direction.known.get, direction.remember
            answers = [known(text) or answer(text) for text in request.texts[:]]
        return b"".join([*answers, self._revision])

    def _direction(self, source: str, target: str) -> tuple[str, str]:
        tags = tuple(tag.lower().replace("_", "-").partition("-")[0] for tag in (source, target))
        for direction in DIRECTIONS:
            if direction == tags:
                return direction
        supported = " and ".join(f"{one} to {other}" for one, other in DIRECTIONS)
        raise UnknownLanguageError(
            f"cannot translate from {source[:40]!r} to {target[:40]!r}: the supported pairs are {supported}"
        )


class _Direction:
    def __init__(self, snapshot: Snapshot, source: str, target: str) -> None:
        tunisian, stack = snapshot.stack(TUNISIAN), snapshot.stack(target)
        pairs = snapshot.part(Pairs, lambda: Pairs(tunisian, snapshot.stack(STANDARD)))
        self._target = snapshot.part((Generator, stack), lambda: Generator(stack, snapshot.revision))
        self._verbs = Verbs(snapshot.stack(source), self._target, pairs)
        self._sentences = Sentences(self._verbs, Words(tunisian, source))
        self.known: dict[str, bytes] = {}

    def remember(self, text: str) -> bytes:
        if len(text) > _REMEMBERED_LENGTH:
            return self.answer(text)
        if len(self.known) >= _REMEMBERED:
            self.known.clear()
        # A word alone has no context, so the ranker's own answer is the whole answer.
        alone = text.isalpha() and plain(text) not in self._sentences.idioms
        answer = self.known[text] = (alone and self._verbs.write(text, _RESULTS)) or self.answer(text)
        return answer

    def answer(self, text: str, explained: bool = False) -> bytes:
        """One TranslateResult, as a field of the response."""
        if len(text) * 4 > limits.MAX_TEXT_BYTES and (size := len(text.encode())) > limits.MAX_TEXT_BYTES:
            raise LimitError(
                f"a text has {size:,} bytes, and the limit is {limits.MAX_TEXT_BYTES:,}: cut it up"
            )
        text, result = unicodedata.normalize("NFC", text), pb.TranslateResult()
        try:
            pieces = self._sentences.pieces(text)
        except InvalidInputError as error:
            result.error, result.error_code = str(error), results.ERROR_CODES[type(error)]
        else:
            for cost, choice in _choices(pieces, len(text) <= _VARIED_LENGTH):
                self._add(result, text, pieces, cost, choice, explained)
        message = result.SerializeToString()
        return results.field_head(_RESULTS, len(message)) + message

    def _add(
        self,
        result: pb.TranslateResult,
        text: str,
        pieces: Sequence[Piece],
        cost: float,
        choice: dict[int, Option],
        explained: bool,
    ) -> None:
        parts, at = [], 0
        for number, piece in enumerate(pieces):
            parts += [text[at : piece.start], choice[number].text if number in choice else piece.text]
            at = piece.end
        sources = {option.source for option in choice.values()}
        source = next((name for name in _SOURCES if name in sources), _SOURCES[-1])
        candidate = result.candidates.add(text="".join([*parts, text[at:]]), score=-cost, source=source)
        for number, option in choice.items() if explained else ():
            candidate.steps.extend(
                explain(text[pieces[number].start : pieces[number].end], option, self._target)
            )


def _choices(pieces: Sequence[Piece], varied: bool) -> list[tuple[float, dict[int, Option]]]:
    """An option for each verb: all the best ones, and then the choices that differ from that in one verb."""
    best = {number: piece.options[0] for number, piece in enumerate(pieces) if piece.options}
    total = sum(option.cost for option in best.values())
    changes = [
        (option.cost - first.cost, number, option)
        for number, first in (best.items() if varied else ())
        for option in (*_joined(first), *pieces[number].options[1:])
    ]
    changes.sort(key=lambda change: change[0])
    others = [
        (total + more, best | {number: option}) for more, number, option in changes[: MAX_CANDIDATES - 1]
    ]
    return [(total, best), *others]


def _joined(option: Option) -> list[Option]:
    """CODA writes the indirect object, an enclitic, apart: قالوا لي. Most people join it: قالولي."""
    if not option.way or not any(name.startswith("iobj") for name in option.way.plan.enclitics):
        return []
    verb, _, pronoun = option.text.rpartition(" ")
    bound = verb[:-1] if verb.endswith("وا") else verb[:-1] + "ا" if verb.endswith("ى") else verb
    return [option._replace(cost=option.cost + _JOINED_COST, text=bound + pronoun)]
