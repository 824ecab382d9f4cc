"""Proposes entries for a new word: from the language's rules, a model, or the words most like it."""

import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import NamedTuple

from msgspec.structs import replace

from wazn.compiler.inflect import inflect
from wazn.errors import InvalidInputError, UnknownLemmaError
from wazn.generation.headwords import Headwords
from wazn.model import Entry, Form, Lexicon, Usage, entry_id
from wazn.stack import Stack
from wazn.store.contents import Contents
from wazn.v1 import lexicon_pb2 as pb
from wazn_lexicon import models
from wazn_lexicon.analogy import Analogy, shared_start
from wazn_lexicon.checks import clean_name, clean_pos, clean_word
from wazn_lexicon.index import Row
from wazn_lexicon.messages import entry_message, paradigm_message, table_messages

_DEFAULT_LIMIT = 5
_MAX_LIMIT = 20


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
        self._check_script(lemma)
        proposals: Iterable[Proposal]
        if lemma and like and not (root or pattern):
            proposals = self._like(lemma, like, pos)
        elif lemma and not (root or pattern):
            proposals = chain(() if self._stems else self._listed(lemma), self._unaided(lemma, pos))
        elif root and pattern and not (lemma or like or self._stems):
            ruled = self._ruled(self._stack.language.derive(root, pattern))
            proposals = ruled or self._try(models.by_pattern(self._stack, root, pattern))
        else:
            raise InvalidInputError("give a lemma, a lemma and a model, or a root and a pattern")
        wanted = _distinct(proposal for proposal in proposals if pos in ("", proposal.entry.pos))
        return list(map(self._message, islice(wanted, min(request.limit or _DEFAULT_LIMIT, _MAX_LIMIT))))

    def _unaided(self, lemma: str, pos: str) -> Iterator[Proposal]:
        stack, stems = self._stack, self._stems
        if " " in lemma and not models.has_phrases(stack):
            yield _unchanging(lemma, pos or "NOUN")
            return
        if not (pos or stems) and models.looks_like_name(stack, lemma):
            yield _unchanging(lemma, "PROPN")
        for kind in self._kinds(lemma, pos):
            for guess in self._ruled(stack.language.guess(lemma, {}, kind)):
                if not stems:
                    yield next(
                        (one for one in self._derived(guess.entry) if one.entry.id == guess.entry.id), guess
                    )
                elif guess.made and (paradigm := guess.made.paradigms.get(guess.entry.paradigm)):
                    yield from self._ruled(stack.language.adapt(replace(guess.entry, stems=stems), paradigm))
        yield from self._try((lemma, row) for row in models.by_ending(stack, lemma, pos))
        if pos and not stems:
            yield _unchanging(lemma, pos)

    def _kinds(self, lemma: str, pos: str) -> list[str]:
        """What to ask the rules for. Where vowels go unwritten, almost any noun could be read as a verb."""
        if pos or models.ends_in_mark(lemma):
            return [pos]
        return ["NOUN", ""] if self._stack.grammar.spelling.vowels else ["", "NOUN"]

    def _listed(self, lemma: str) -> Iterator[Proposal]:
        """The entries that have the lemma already, without their meanings: a homograph starts from these."""
        found = (place.entry for place in self._stack.find_lemma(lemma))
        for entry in sorted(found, key=lambda entry: -entry.frequency):
            exact = self._stack.alphabet.distance(lemma, entry.lemma) == 0
            if exact and lemma[0].isupper() == entry.lemma[0].isupper():
                bare = replace(entry, frequency=0.0, relations=(), senses=(), frames=(), categories=())
                yield Proposal(bare, inflect(bare, self._contents.paradigm_of(bare)))

    def _check_script(self, lemma: str) -> None:
        script = self._stack.grammar.spelling.script.upper()
        names = [unicodedata.name(letter, "") for letter in lemma if letter.isalpha()]
        if names and not any(script in name for name in names):
            raise InvalidInputError(
                f"{lemma} is not in the script of {self._stack.language.tag}: choose its own language"
            )

    def _like(self, lemma: str, like: str, pos: str) -> list[Proposal]:
        headwords = Headwords(self._stack)
        named = [one.entry for one in headwords.by_id(like) or headwords.by_lemma(like)]
        proposals, refusals = [], []
        for model in (model for model in named if pos in ("", model.pos)):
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

    def _try(self, pairs: Iterable[tuple[str, Row]]) -> Iterator[Proposal]:
        for lemma, row in pairs:
            if place := self._stack.find_id(row.id):
                try:
                    yield self._modelled(lemma, place.entry)
                except InvalidInputError:
                    continue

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


def _unchanging(lemma: str, pos: str) -> Proposal:
    return Proposal(Entry(entry_id(lemma, pos), lemma, pos), [Form(lemma)])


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
