"""Answers the items of Generate."""

import unicodedata
from array import array
from collections.abc import Callable, Iterable, Sequence
from functools import cache, lru_cache
from itertools import compress, count

from wazn.engine.generator import Inflector
from wazn.errors import InvalidInputError, NoSuchCellError, UnknownLemmaError
from wazn.generation import results
from wazn.generation.explanation import explain
from wazn.generation.headwords import Headword, Headwords
from wazn.generation.selection import Selector, Wanted, asks, unknown
from wazn.generation.transliteration import from_buckwalter
from wazn.lexicon_view import LexiconView
from wazn.limits import MAX_FORM_LENGTH, reply_too_large
from wazn.model import Entry, Form, Usage
from wazn.model.conditions import Tag
from wazn.model.features import merge_features, parse_features
from wazn.stack import Level, Place, Stack
from wazn.v1 import generator_pb2 as pb

Clitics = frozenset[str]
Choice = tuple[Headword, bytes]
"""An entry, and the cells wanted of it as an array of u16."""
_FINITE = ("VerbForm", frozenset({"Fin"}))


class Generator:
    """One language at one revision."""

    def __init__(self, stack: Stack, revision: int) -> None:
        self.stack, self.headwords = stack, Headwords(stack)
        tags = [tag for view in stack.views for tag in view.tags]
        self.selector = Selector(stack.grammar, tags, stack.language.phrase_features)
        self._parts_of_speech = {tag.pos for tag in tags}
        self._revision = pb.GenerateResponse(lexicon_revision=revision).SerializeToString()
        self._cells: dict[tuple[str, int, Wanted], bytes] = {}
        self._selecting = lru_cache(maxsize=64)(self._make_selecting)
        self.inflector = lru_cache(maxsize=128)(self._make_inflector)

    def reply(self, answers: Iterable[bytes], limit: int | None) -> bytes:
        """The GenerateResponse or ReinflectResponse with these results."""
        pieces, size = list[bytes](), len(self._revision)
        for answer in answers:
            pieces += results.field_head(1, len(answer)), answer
            size += len(pieces[-2]) + len(answer)
            if limit is not None and size > limit:
                raise reply_too_large(limit, "send fewer items in a call, or narrow them with features")
        return b"".join([*pieces, self._revision])

    def generate(self, item: pb.GenerateItem, options: pb.GenerateOptions) -> bytes:
        """One GenerateResult."""
        try:
            return self._generate(item, options)
        except InvalidInputError as error:
            return results.failure(error)

    def read_word(self, text: str, options: pb.GenerateOptions) -> str:
        if len(text) > MAX_FORM_LENGTH:
            raise InvalidInputError(
                f"{text[:20]}… has {len(text):,} characters; the limit is {MAX_FORM_LENGTH}"
            )
        return (
            from_buckwalter(text.strip())
            if options.buckwalter
            else unicodedata.normalize("NFC", text.strip())
        )

    def check_pos(self, pos: str) -> None:
        if pos and pos not in self._parts_of_speech:
            raise unknown("part of speech", pos, self._parts_of_speech)

    def tags(self, place: Place) -> list[Tag]:
        view = place.level.view
        return [view.tags[number] for number in view.layer.entries.tag_numbers(place.number)]

    def derived(self, headword: Headword, wanted: Wanted) -> list[Headword]:
        """The linked entries, such as a verb's participles, that have a wanted VerbForm."""
        return [
            other
            for other in self.headwords.related(headword)
            if asks(wanted, "VerbForm", parse_features(other.entry.features).get("VerbForm", ""))
        ]

    def cells(self, place: Place, wanted: Wanted) -> bytes:
        view = place.level.view
        key = (view.image.digest, view.layer.entries.table(place.number), wanted)
        if (cells := self._cells.get(key)) is None:
            if len(self._cells) > 1 << 15:
                self._cells.clear()
            numbers = view.layer.entries.tag_numbers(place.number)
            selected = compress(count(), map(self._selecting(view, wanted), numbers))
            cells = self._cells[key] = array("H", selected).tobytes()
        return cells

    def write(self, choices: Iterable[Choice], clitics: Clitics, options: pb.GenerateOptions) -> bytes:
        """The GenerateResult with these cells' forms; empty if the clitics fit none."""
        pieces, written = [], list[Headword]()
        for headword, cells in choices:
            inflector = self.inflector(headword.place.level, clitics, options.plain)
            index = written.index(headword) if headword in written else len(written)
            if options.explain:
                forms = explain(headword, cells, inflector, index)
            else:
                forms = inflector.write(headword.place.number, cells, index)
            if forms:
                pieces.append(forms)
                written[index:] = written[index:] or [headword]
        return self._finish(b"".join(pieces), written, options) if pieces else b""

    def _generate(self, item: pb.GenerateItem, options: pb.GenerateOptions) -> bytes:
        features, clitics = item.features, frozenset(item.clitics[:])
        article = self.stack.grammar.article
        if article and article.name in clitics:
            features, clitics = merge_features(features, "Definite=Def"), clitics - {article.name}
        wanted = self.selector.read(features)
        self.check_pos(item.pos)
        if clitics:
            self.inflector(self.stack.levels[0], clitics, options.plain)  # a misspelt one is named first
        name, listed, guess = self._find(item, features, options)
        if item.pos:
            listed = [one for one in listed if one.entry.pos == item.pos]
        if answer := self._answer(listed, features, wanted, clitics, options):
            return answer
        taken = {one.entry.pos for one in listed}
        guessed = [] if options.known_only else [one for one in guess() if item.pos in ("", one.entry.pos)]
        guessed = [one for one in guessed if one.entry.pos not in taken]
        if answer := self._answer(guessed, features, wanted, clitics, options):
            return answer
        if not listed and not guessed:
            raise UnknownLemmaError(f"unknown lemma: {name} is not in the lexicon{_no_guess(item, options)}")
        words = ", ".join(dict.fromkeys(f"{one.entry.lemma} ({one.entry.pos})" for one in listed or guessed))
        attached = f" that takes {' and '.join(sorted(clitics))}" if clitics else ""
        raise NoSuchCellError(f"no such cell: {words} has no form {features or 'at all'}{attached}")

    def _find(
        self, item: pb.GenerateItem, features: str, options: pb.GenerateOptions
    ) -> tuple[str, list[Headword], Callable[[], list[Headword]]]:
        """What the item names, the listed entries that it fits, and what to guess if they give no form."""
        if item.entry_id:
            return f"the id {item.entry_id[:200]!r}", self.headwords.by_id(item.entry_id), list
        if lemma := self.read_word(item.lemma, options):
            pos = item.pos
            listed = [one for one in self.headwords.by_lemma(lemma) if not pos or one.entry.pos == pos]
            # The noun فَعَل fits فَعَلَ, which may yet be an unlisted verb.
            loosely = all(one.entry.lemma != lemma for one in listed) and self.stack.alphabet.is_marked(lemma)
            if listed and not loosely:
                return lemma, listed, list
            return lemma, listed, lambda: self.headwords.guessed(lemma, features, pos)
        if root := self.read_word(item.root, options):
            numeral = not item.pattern.strip("IVXQq ")
            pattern = item.pattern.strip() if numeral else self.read_word(item.pattern, options)
            listed, derived = self.headwords.by_pattern(root, pattern)
            return f"the root {root} in the pattern {pattern}", listed, list if listed else lambda: derived
        raise InvalidInputError("the item names no word: give a lemma, an entry id, or a root and a pattern")

    def _answer(
        self,
        found: Sequence[Headword],
        features: str,
        wanted: Wanted,
        clitics: Clitics,
        options: pb.GenerateOptions,
    ) -> bytes:
        if "VerbForm" in features and _FINITE not in wanted:
            derived = [other for one in found for other in self.derived(one, wanted)]
            found = list({one.entry.id: one for one in (*found, *derived)}.values())
        if (
            self.stack.language.phrase_features
            and (phrases := self.phrases(found, features, options)) is not None
        ):
            return phrases
        return self.write([(one, self.cells(one.place, wanted)) for one in found], clitics, options)

    def phrases(self, found: Sequence[Headword], features: str, options: pb.GenerateOptions) -> bytes | None:
        """The GenerateResult with the forms of several words, or None if the features ask for none."""

        def inflect(word: Entry | str, asked: str) -> list[Form]:
            words = (
                self.headwords.by_lemma(word)
                if isinstance(word, str)
                else [h for h in found if h.entry == word]
            )
            wanted = self.selector.read(asked)
            written = self.write(
                [(one, self.cells(one.place, wanted)) for one in words], Clitics(), pb.GenerateOptions()
            )
            forms = pb.GenerateResult.FromString(written).forms
            return [
                Form(form.form, form.features, Usage.RARE if form.rare else Usage.USUAL) for form in forms
            ]

        made = [
            (one, self.stack.language.phrases(one.entry, parse_features(features), inflect)) for one in found
        ]
        if all(forms is None for _, forms in made):
            return None
        result, written = pb.GenerateResult(), list[Headword]()
        for headword, forms in made:
            source = headword.place.level.lookup.source
            for form in forms or ():
                rare = form.usage == Usage.RARE
                result.forms.add(
                    form=form.text, features=form.features, source=source, entry=len(written), rare=rare
                )
            written += [headword] if forms else []
        return self._finish(result.SerializeToString(), written, options) if written else b""

    def _finish(self, forms: bytes, written: list[Headword], options: pb.GenerateOptions) -> bytes:
        answer = b"".join([forms, *map(results.headword, written)])
        if not (options.subject_pronoun or options.buckwalter):
            return answer
        result = pb.GenerateResult.FromString(answer)
        for form in result.forms if options.subject_pronoun else ():
            form.form = self.stack.language.with_subject(
                written[form.entry].entry, Form(form.form, form.features)
            )
        if options.buckwalter:
            results.transliterate(result)
        return result.SerializeToString()

    def _make_selecting(self, view: LexiconView, wanted: Wanted) -> Callable[[int], bool]:
        """Whether each tag of an image is wanted. Its tables share most of their tags."""
        return cache(lambda number: self.selector.selects(wanted, view.tags[number]))

    def _make_inflector(self, level: Level, clitics: Clitics, plain: bool) -> Inflector:
        sides = {row.name: row.side == "after" for row in self.stack.grammar.clitics}
        for name in sorted(clitics - sides.keys()):
            raise unknown(
                "clitic", name, [*sides, *([article.name] if (article := self.stack.grammar.article) else [])]
            )
        chosen = []
        for after in (False, True):
            names = sorted(name for name in clitics if sides[name] == after)
            ranked = sorted(
                (chain.rank, number)
                for number, chain in enumerate(level.view.chains if names else ())
                if chain.after == after and chain.standard and sorted(chain.names) == names
            )
            if names and not ranked:
                raise NoSuchCellError(
                    f"no such cell: no word has just the clitics {' and '.join(names)} on one side"
                )
            chosen.append(array("H", [number for _, number in ranked] or [0]).tobytes())
        return Inflector(level.lookup, chosen[0], chosen[1], plain)


def _no_guess(item: pb.GenerateItem, options: pb.GenerateOptions) -> str:
    """Why an item that the lexicon lacks was not guessed at, as the end of a sentence."""
    if item.entry_id:
        return ""
    if options.known_only:
        return ", and guesses are off"
    return ", and it has the shape of no known word" if item.lemma else ", and no rule makes it"
