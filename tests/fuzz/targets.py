"""What the fuzzer drives, and the seeded property tests too. Each raises if the engine misbehaves."""

import unicodedata

from tests import toy
from wazn.engine import vm
from wazn.errors import WaznError
from wazn.generation.generator import Generator
from wazn.v1 import analyzer_pb2 as pb
from wazn.v1 import generator_pb2

SAMPLE = "The walikutubhumko th'box, walk-it. salathu coeur booox paté the box walks 1,000 thit went"
UNITS = {
    pb.OFFSET_UNIT_CODE_POINTS: ("utf-32-le", 4),
    pb.OFFSET_UNIT_UTF8: ("utf-8", 1),
    pb.OFFSET_UNIT_UTF16: ("utf-16-le", 2),
}


def check_text(backend, language, text, unit):
    """The three views agree with the text and with one another."""
    best, every, terms = (
        backend.analyze(
            pb.AnalyzeRequest(language=language, texts=[text], view=view, offset_unit=unit)
        ).documents[0]
        for view in (pb.VIEW_BEST, pb.VIEW_ALL, pb.VIEW_TERMS)
    )
    encoding, size = UNITS[unit]
    encoded, end = text.encode(encoding), 0
    for token, full in zip(best.tokens, every.tokens, strict=True):
        assert end <= token.start < token.end
        assert encoded[token.start * size : token.end * size].decode(encoding) == token.text
        assert all(_may_be_skipped(c) for c in encoded[end * size : token.start * size].decode(encoding))
        assert token.analyses == full.analyses[:1]
        scores = [analysis.score for analysis in full.analyses]
        assert scores == sorted(scores, reverse=True)
        assert all(analysis.lemma and analysis.source for analysis in full.analyses)
        end = token.end
    assert all(_may_be_skipped(c) for c in encoded[end * size :].decode(encoding))
    words = terms.terms.text.split(" ") if terms.terms.text else []
    assert len(words) == len(terms.terms.positions) == len(terms.terms.starts) == len(terms.terms.ends)
    assert all(word and not any(unicodedata.category(c)[0] in "PZ" for c in word) for word in words)


def _may_be_skipped(character):
    name = unicodedata.name(character, "VARIATION SELECTOR")  # newer than this Python's Unicode
    return (
        character.isspace() or unicodedata.category(character) in ("Cc", "Cf") or "VARIATION SELECTOR" in name
    )


def exercise_image(data):
    """Use an image in every way. False if it is refused, which is as good as True: only a crash is not."""
    try:
        stack = toy.stack(base=data)
        for view in (pb.VIEW_BEST, pb.VIEW_ALL, pb.VIEW_TERMS):
            stack.analyzer.analyze(pb.AnalyzeRequest(texts=[SAMPLE], view=view))
        stack.views[0].lexicon()
        generator = Generator(stack, 0)
        for lemma, clitics in (("sala", ["and", "his", "too"]), ("walk", []), ("go", ["not"])):
            generator.generate(
                generator_pb2.GenerateItem(lemma=lemma, clitics=clitics), generator_pb2.GenerateOptions()
            )
    except WaznError:
        return False
    return True


def run_bytecode(program, start):
    try:
        result = vm.run(program, start)
    except WaznError:
        return
    assert result is None or len(result) <= 160
