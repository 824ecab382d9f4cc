"""Proposes entries for a new word: from the language's rules, a model, or the words most like it."""

import heapq
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import NamedTuple

from wazn.compiler.inflect import inflect
from wazn.errors import InvalidInputError, UnknownLemmaError
from wazn.generation.headwords import Headwords
from wazn.model import Entry, Form, Lexicon
from wazn.stack import Stack
from wazn.store.contents import Contents
from wazn.v1 import lexicon_pb2 as pb
from wazn_lexicon.analogy import Analogy, shared_start, with_root
from wazn_lexicon.checks import clean_name, clean_pos, clean_word
from wazn_lexicon.index import Row, all_rows, is_compound
from wazn_lexicon.messages import entry_message, form_messages, paradigm_message

_DEFAULT_LIMIT = 5
_MAX_LIMIT = 20
_MODELS_TRIED = 200


class Proposal(NamedTuple):
    entry: Entry
    forms: list[Form]
    made: Lexicon | None = None  # by the rules, with the entry's paradigm and the entries that it links to
    model: str = ""


class Suggester:
    def __init__(self, stack: Stack, contents: Contents) -> None:
        self._stack, self._contents = stack, contents

    def suggest(self, request: pb.SuggestEntriesRequest) -> list[pb.Suggestion]:
        lemma, root, pattern = (
            clean_word(getattr(request, name), f"the {name}") for name in ("lemma", "root", "pattern")
        )
        pos, like = clean_pos(request.pos), clean_name(request.like)
        proposals: Iterable[Proposal]
        if lemma and like and not (root or pattern):
            proposals = self._like(lemma, like, pos)
        elif lemma and not (root or pattern):
            guessed = self._ruled(self._stack.language.guess(lemma, {}, pos))
            proposals = chain(guessed, self._by_ending(lemma, pos))
        elif root and pattern and not (lemma or like):
            proposals = self._ruled(self._stack.language.derive(root, pattern)) or self._by_pattern(
                root, pattern
            )
        else:
            raise InvalidInputError("give a lemma, a lemma and a model, or a root and a pattern")
        wanted = _distinct(proposal for proposal in proposals if pos in ("", proposal.entry.pos))
        return list(map(self._message, islice(wanted, min(request.limit or _DEFAULT_LIMIT, _MAX_LIMIT))))

    def _like(self, lemma: str, like: str, pos: str) -> list[Proposal]:
        headwords = Headwords(self._stack)
        models = [one.entry for one in headwords.by_id(like) or headwords.by_lemma(like)]
        proposals, refusals = [], []
        for model in (model for model in models if pos in ("", model.pos)):
            try:
                proposals.append(self._modelled(lemma, model))
            except InvalidInputError as error:
                refusals.append(error)
        if not proposals:
            kind = f"{pos} entry" if pos else "entry"
            raise (
                refusals[0]
                if refusals
                else UnknownLemmaError(f"no {kind} has the lemma or the id {like[:200]!r}")
            )
        return proposals

    def _modelled(self, lemma: str, model: Entry) -> Proposal:
        analogy = Analogy(model, lemma, self._stack.grammar.spelling)
        if ruled := self._ruled_like(analogy.lemma, model):
            return ruled._replace(model=model.lemma)
        paradigm = self._contents.paradigm_of(model)
        entry = analogy.entry(paradigm)
        return Proposal(entry, inflect(entry, paradigm), model=model.lemma)

    def _ruled_like(self, lemma: str, model: Entry) -> Proposal | None:
        """If rules made the model, what they make of the lemma in the same way.

        A paradigm serves one class of roots: سَكَتَ conjugates like كَتَبَ, but its ت fuses with some suffixes.
        """
        language = self._stack.language
        siblings = language.derive(model.root, model.pattern).entries if model.root and model.pattern else []
        if not any(sibling.paradigm == model.paradigm for sibling in siblings):
            return None
        rivals = [
            proposal
            for proposal in self._ruled(language.guess(lemma, {}, model.pos))
            if (proposal.entry.pos, proposal.entry.pattern) == (model.pos, model.pattern)
        ]
        if rivals:  # a guess keeps to the likeliest vowels of the imperfect, and the model may have others
            derived = self._ruled(language.derive(rivals[0].entry.root, model.pattern))
            rivals += [proposal for proposal in derived if proposal.entry.lemma == rivals[0].entry.lemma]
        return max(rivals, key=lambda one: _kinship(one.entry, model), default=None)

    def _ruled(self, made: Lexicon) -> list[Proposal]:
        linked = {link.target for entry in made.entries for link in entry.relations}
        return [
            Proposal(entry, inflect(entry, made.paradigms.get(entry.paradigm)), made)
            for entry in made.entries
            if entry.id not in linked
        ]

    def _by_ending(self, lemma: str, pos: str) -> Iterator[Proposal]:
        """A model for each paradigm: first those with the longest ending in common, then the most used."""
        backwards, compound = self._stack.alphabet.spell(lemma)[0][::-1], is_compound(lemma)
        best: dict[tuple[str, str], tuple[int, float, Row]] = {}
        votes = Counter[tuple[str, str, int]]()
        for row in self._rows(pos):
            if row.letters[-1:] == backwards[:1] and row.compound == compound:
                shared, kind = shared_start(backwards, row.letters[::-1]), (row.pos, row.paradigm)
                votes[row.pos, row.paradigm, shared] += 1
                if kind not in best or (shared, row.frequency) > best[kind][:2]:
                    best[kind] = shared, row.frequency, row
        if not best:  # no word ends as it does: the commonest paradigms
            for row in self._rows(pos):
                votes[row.pos, row.paradigm, 0] += 1
                best.setdefault((row.pos, row.paradigm), (0, 0.0, row))
        kinds = heapq.nlargest(
            _MODELS_TRIED, best, key=lambda kind: (best[kind][0], votes[(*kind, best[kind][0])])
        )
        yield from self._try((lemma, best[kind][2]) for kind in kinds)

    def _by_pattern(self, root: str, pattern: str) -> Iterator[Proposal]:
        """From the words in the pattern, the most used paradigm first."""
        distance = self._stack.alphabet.distance
        rows = [row for row in self._rows("") if row.pattern and len(row.root) == len(root)]
        patterns = {name for name in {row.pattern for row in rows} if distance(pattern, name) == 0}
        pairs = [
            (lemma, row)
            for row in rows
            if row.pattern in patterns
            if (lemma := with_root(row.lemma, row.root, root))
        ]
        votes = Counter((lemma, row.pos, row.paradigm) for lemma, row in pairs)
        models = {
            (lemma, row.pos, row.paradigm): row
            for lemma, row in sorted(pairs, key=lambda pair: pair[1].frequency)
        }
        return self._try((kind[0], models[kind]) for kind, _ in votes.most_common(_MODELS_TRIED))

    def _try(self, pairs: Iterable[tuple[str, Row]]) -> Iterator[Proposal]:
        for lemma, row in pairs:
            if place := self._stack.find_id(row.id):
                try:
                    yield self._modelled(lemma, place.entry)
                except InvalidInputError:
                    continue

    def _rows(self, pos: str) -> Iterator[Row]:
        return (row for row in all_rows(self._stack) if row.paradigm and pos in ("", row.pos))

    def _message(self, proposal: Proposal) -> pb.Suggestion:
        contents, entry, made = self._contents, proposal.entry, proposal.made or Lexicon("")
        linked = {link.target for link in entry.relations}
        related = [other for other in made.entries if other.id in linked and not contents.entry(other.id)]
        lacking = {
            one.paradigm for one in (entry, *related) if one.paradigm and not contents.paradigm(one.paradigm)
        }
        return pb.Suggestion(
            entry=entry_message(entry),
            forms=form_messages(proposal.forms),
            model=proposal.model,
            paradigms=[paradigm_message(made.paradigms[name]) for name in sorted(lacking)],
            related=map(entry_message, related),
            exists=bool(contents.in_force(entry.id)),
        )


def _kinship(entry: Entry, model: Entry) -> tuple[bool, int]:
    """Paradigms that rules derive from one another have names that begin alike."""
    return entry.paradigm == model.paradigm, shared_start(entry.paradigm, model.paradigm)


def _distinct(proposals: Iterable[Proposal]) -> Iterator[Proposal]:
    seen = set()
    for proposal in proposals:
        key = (proposal.entry.pos, proposal.entry.features, frozenset(proposal.forms))
        if key not in seen:
            seen.add(key)
            yield proposal
