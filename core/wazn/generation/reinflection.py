"""Answers the items of Reinflect: reads a word, and inflects its entries again with some features changed."""

from array import array
from itertools import combinations
from typing import NamedTuple

from wazn.engine.reader import KEEP_UNLIKELY, KNOWN_ONLY
from wazn.errors import InvalidInputError, NoReadingError, NoSuchCellError
from wazn.generation import results
from wazn.generation.generator import Choice, Clitics, Generator
from wazn.generation.headwords import Headword
from wazn.generation.selection import Wanted
from wazn.model.conditions import Tag
from wazn.model.features import format_features, parse_features
from wazn.stack import Place
from wazn.v1 import analyzer_pb2 as analysis
from wazn.v1 import generator_pb2 as pb

_BEAM = 2.5  # readings that cost this much more than the best that can be changed are left out


class _Reading(NamedTuple):
    headword: Headword
    tag: Tag
    clitics: Clitics
    cost: float


def reinflect(generator: Generator, item: pb.ReinflectItem, options: pb.GenerateOptions) -> bytes:
    """One GenerateResult."""
    try:
        return _reinflect(generator, item, options)
    except InvalidInputError as error:
        return results.failure(error)


def _reinflect(generator: Generator, item: pb.ReinflectItem, options: pb.GenerateOptions) -> bytes:
    word, wanted = generator.read_word(item.word, options), generator.selector.read(item.features)
    generator.check_pos(item.pos)
    readings = _listed(generator, word) or ([] if options.known_only else _guessed(generator, word))
    readings = [reading for reading in readings if item.pos in ("", reading.tag.pos)]
    if not readings:
        raise NoReadingError(f"{word!r} has no reading{f' as {item.pos}' if item.pos else ''}")
    if phrases := _as_phrases(generator, readings, item.features, options):
        return phrases
    choices: list[Choice] = []
    first: _Reading | None = None
    for reading in readings:
        if first and (reading.clitics != first.clitics or reading.cost > first.cost + _BEAM):
            continue
        for choice in _nearest(generator, reading, wanted):
            first = first or reading
            choices += [] if choice in choices else [choice]
    if not first:
        clitics = f" that keeps {' and '.join(sorted(readings[0].clitics))}" if readings[0].clitics else ""
        raise NoSuchCellError(f"no such cell: no reading of {word} has a form {item.features}{clitics}")
    return generator.write(choices, first.clitics, options)


def _as_phrases(
    generator: Generator, readings: list[_Reading], features: str, options: pb.GenerateOptions
) -> bytes | None:
    """The likeliest reading in a form of several words, with as many of its own features as can stay."""
    asked, phrasal = parse_features(features), False
    for reading in readings if asked.keys() & generator.stack.language.phrase_features.keys() else ():
        own = [pair for pair in parse_features(reading.tag.features).items() if pair[0] not in asked]
        for kept in (kept for size in range(len(own), -1, -1) for kept in combinations(own, size)):
            answer = generator.phrases([reading.headword], format_features(dict(kept) | asked), options)
            if answer is None:
                break
            if answer:
                return answer
            phrasal = True
    if phrasal:
        raise NoSuchCellError(f"no such cell: {readings[0].headword.entry.lemma} has no form {features}")
    return None


def _listed(generator: Generator, word: str) -> list[_Reading]:
    stack, readings = generator.stack, []
    for found in stack.reader.readings(word, KNOWN_ONLY | KEEP_UNLIKELY, compound=" " in word):
        if found.strategy < len(stack.levels):
            place = Place(stack.levels[found.strategy], found.entry)
            chains = place.level.view.chains
            clitics = Clitics(chains[found.prefix].names + chains[found.suffix].names)
            readings.append(
                _Reading(Headword(place, place.entry), generator.tags(place)[found.cell], clitics, found.cost)
            )
    return readings


def _guessed(generator: Generator, word: str) -> list[_Reading]:
    """The guesser's best analysis, on the entries that its lemma would have."""
    reply, _, _ = generator.stack.analyzer.analyze(analysis.AnalyzeRequest(texts=[word]))
    tokens = analysis.AnalyzeResponse.FromString(reply or b"").documents[0].tokens
    if len(tokens) != 1 or not tokens[0].analyses:
        return []
    best = tokens[0].analyses[0]
    names = {row.name for row in generator.stack.grammar.clitics}
    clitics = Clitics(segment.clitic for segment in best.segments if segment.clitic in names)
    guessed = generator.headwords.guessed(best.lemma, best.features, best.pos)
    return [_Reading(one, Tag(best.pos, best.features), clitics, 0.0) for one in guessed[:1]]


def _nearest(generator: Generator, reading: _Reading, wanted: Wanted) -> list[Choice]:
    """Of the cells that have the wanted features and take the clitics, those most like the word's own."""
    own = generator.selector.features(reading.tag)
    # A form that is given only on request stays so if the request says nothing against it.
    kept = {
        (name, frozenset([own[name]]))
        for name in ("Mood", "Voice")
        if name in own and name not in dict(wanted)
    }
    scored: list[tuple[int, Choice]] = []
    for headword in generator.derived(reading.headword, wanted) or [reading.headword]:
        inflector, tags = (
            generator.inflector(headword.place.level, reading.clitics, False),
            generator.tags(headword.place),
        )
        selected = generator.cells(headword.place, wanted) + generator.cells(headword.place, wanted | kept)
        for cell in sorted(set(memoryview(selected).cast("H"))):
            features = generator.selector.features(tags[cell])
            if (not wanted or any(name in features for name, _ in wanted)) and inflector.form(
                headword.place.number, cell
            ):
                likeness = sum(
                    1 if features[name] == own[name] else -1 for name in features.keys() & own.keys()
                )
                scored.append((likeness, (headword, array("H", [cell]).tobytes())))
    best = max((likeness for likeness, _ in scored), default=0)
    return [choice for likeness, choice in scored if likeness == best]
