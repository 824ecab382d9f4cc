"""Proposes entries for a new word: from the language's rules, a model, or the words most like it."""

import heapq
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from msgspec.structs import replace

from wazn.compiler.inflect import inflect
from wazn.errors import InvalidInputError, UnknownLemmaError
from wazn.generation.headwords import Headwords
from wazn.model import Entry, Form, Lexicon, Usage, entry_id
from wazn.stack import Stack
from wazn.store.contents import Contents
from wazn.v1 import lexicon_pb2 as pb
from wazn_lexicon.analogy import Analogy, shared_start, with_root
from wazn_lexicon.checks import clean_name, clean_pos, clean_word
from wazn_lexicon.index import Row, all_rows, is_compound
from wazn_lexicon.messages import entry_message, paradigm_message, table_messages

_DEFAULT_LIMIT = 5
_MAX_LIMIT = 20
_MODELS_TRIED = 200


class Proposal(NamedTuple):
    entry: Entry
    forms: list[Form]
    made: Lexicon | None = None  # by the rules, with the entry's paradigm and the entries that it links to
    model: str = ""


class Suggester:
    def __init__(self, stack: Stack, contents: Contents, request: pb.SuggestEntriesRequest) -> None:
        self._stack, self._contents, self._request = stack, contents, request
        self._stems = tuple(clean_word(stem, "a stem", required=True) for stem in request.stems)

    def suggest(self) -> list[pb.Suggestion]:
        request = self._request
        lemma, root, pattern = (
            clean_word(getattr(request, name), f"the {name}") for name in ("lemma", "root", "pattern")
        )
        pos, like = clean_pos(request.pos), clean_name(request.like)
        proposals: Iterable[Proposal]
        if lemma and like and not (root or pattern):
            proposals = self._like(lemma, like, pos)
        elif lemma and not (root or pattern):
            proposals = self._unaided(lemma, pos)
        elif root and pattern and not (lemma or like or self._stems):
            proposals = self._ruled(self._stack.language.derive(root, pattern)) or self._by_pattern(
                root, pattern
            )
        else:
            raise InvalidInputError("give a lemma, a lemma and a model, or a root and a pattern")
        wanted = _distinct(proposal for proposal in proposals if pos in ("", proposal.entry.pos))
        return list(map(self._message, islice(wanted, min(request.limit or _DEFAULT_LIMIT, _MAX_LIMIT))))

    def _unaided(self, lemma: str, pos: str) -> Iterator[Proposal]:
        language = self._stack.language
        for kind in [pos] if pos or _ends_in_mark(lemma) else ["", "NOUN"]:
            for guess in self._ruled(language.guess(lemma, {}, kind)):
                if not self._stems:
                    yield next(
                        (one for one in self._derived(guess.entry) if one.entry.id == guess.entry.id), guess
                    )
                elif guess.made and (paradigm := guess.made.paradigms.get(guess.entry.paradigm)):
                    yield from self._ruled(language.adapt(replace(guess.entry, stems=self._stems), paradigm))
        yield from self._by_ending(lemma, pos)
        if pos and not self._stems:  # a word that never changes
            yield Proposal(Entry(entry_id(lemma, pos), lemma, pos), [Form(lemma)])

    def _like(self, lemma: str, like: str, pos: str) -> list[Proposal]:
        headwords = Headwords(self._stack)
        models = [one.entry for one in headwords.by_id(like) or headwords.by_lemma(like)]
        proposals, refusals = [], []
        for model in (model for model in models if pos in ("", model.pos)):
            try:
                proposals.append(self._modelled(lemma, model))
            except InvalidInputError as error:
                refusals.append(error)
                proposals += self._changing_like(lemma, model)
        if proposals:
            return proposals
        kind = f"{pos} entry" if pos else "entry"
        unknown = UnknownLemmaError(f"no {kind} has the lemma or the id {like[:200]!r}")
        raise refusals[0] if refusals else unknown

    def _modelled(self, lemma: str, model: Entry) -> Proposal:
        analogy = Analogy(model, lemma, self._stack.grammar.spelling)
        if not self._stems and (ruled := self._ruled_like(analogy, model)):
            return ruled._replace(model=model.lemma)
        entry, paradigm = analogy.sketch(self._stems), self._contents.paradigm_of(model)
        if paradigm and not model.forms and model.paradigm in self._contents.stock.paradigms:
            for adapted in self._ruled(self._stack.language.adapt(entry, paradigm)):
                return adapted._replace(model=model.lemma)
        analogy.check(entry, paradigm)
        return Proposal(entry, inflect(entry, paradigm), model=model.lemma)

    def _changing_like(self, lemma: str, model: Entry) -> list[Proposal]:
        """Another paradigm that changes the same letters, if there is one: opérer then follows céder."""
        wanted = _changes(model.lemma, inflect(model, self._contents.paradigm_of(model)))
        fitting = [
            (len(changes), proposal)
            for proposal in islice(self._unaided(lemma, model.pos), _MAX_LIMIT)
            if (changes := _changes(proposal.entry.lemma, proposal.forms)) <= wanted
            if {change[0] for change in changes} == {change[0] for change in wanted}
        ]
        if not fitting:
            return []
        _, best = max(fitting, key=lambda pair: pair[0])
        entry = replace(best.entry, features=model.features)
        own = best.made.paradigms.get(entry.paradigm) if best.made else None
        paradigm = own or self._contents.paradigm_of(entry)
        return [Proposal(entry, inflect(entry, paradigm), best.made, model.lemma)]

    def _derived(self, entry: Entry) -> list[Proposal]:
        """What the rules make of its root and pattern, with the entries that go with it."""
        if not (entry.root and entry.pattern):
            return []
        return self._ruled(self._stack.language.derive(entry.root, entry.pattern))

    def _ruled_like(self, analogy: Analogy, model: Entry) -> Proposal | None:
        """If rules made the model, what they make of the lemma in the same way.

        A paradigm serves one class of roots: سَكَتَ conjugates like كَتَبَ, but its ت fuses with some suffixes.
        """
        if not any(sibling.entry.paradigm == model.paradigm for sibling in self._derived(model)):
            return None
        rivals = [
            proposal
            for proposal in self._ruled(self._stack.language.guess(analogy.lemma, {}, model.pos))
            if (proposal.entry.pos, proposal.entry.pattern) == (model.pos, model.pattern)
        ]
        if rivals:  # a guess keeps to the likeliest vowels of the imperfect, and the model may have others
            guessed = rivals[0].entry
            rivals = [one for one in self._derived(guessed) if one.entry.lemma == guessed.lemma] + rivals
        elif analogy.root:
            rivals = self._derived(replace(model, root=analogy.root))
            rivals = [one for one in rivals if one.entry.lemma == analogy.lemma]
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
        rows = self._rows(pos)
        if _ends_in_mark(lemma):
            rows = (row for row in rows if row.lemma[-1] == lemma[-1])
        for row in rows:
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
            forms=table_messages(entry, proposal.forms),
            model=proposal.model,
            paradigms=[paradigm_message(made.paradigms[name]) for name in sorted(lacking)],
            related=map(entry_message, related),
            exists=bool(contents.in_force(entry.id)),
        )


def _ends_in_mark(lemma: str) -> bool:
    """Then the mark tells its kind: زَغْلَطَ is no noun."""
    return bool(unicodedata.combining(lemma[-1]))


def _kinship(entry: Entry, model: Entry) -> tuple[bool, int]:
    """Paradigms that rules derive from one another have names that begin alike."""
    return entry.paradigm == model.paradigm, shared_start(entry.paradigm, model.paradigm)


def _changes(lemma: str, forms: list[Form]) -> set[tuple[str, str, str]]:
    """For each cell, the letters that its usual form loses and gains."""
    letters, changes = Counter(lemma), set()
    for form in (form for form in forms if form.usage == Usage.USUAL):
        cell = "|".join(pair for pair in form.features.split("|") if not pair.startswith("Gender="))
        lost, gained = letters - Counter(form.text), Counter(form.text) - letters
        changes.add((cell, "".join(sorted(lost.elements())), "".join(sorted(gained.elements()))))
    return changes


def _distinct(proposals: Iterable[Proposal]) -> Iterator[Proposal]:
    seen = set()
    for proposal in proposals:
        key = (proposal.entry.pos, proposal.entry.features, frozenset(proposal.forms))
        if key not in seen:
            seen.add(key)
            yield proposal
