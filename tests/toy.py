"""A made-up language in Latin letters, small enough to know by heart, that uses every part of the engine."""

from functools import cache

from wazn.compiler import compile_base, compile_image
from wazn.engine.image import Image
from wazn.languages import Language
from wazn.lexicon_view import LexiconView
from wazn.model import Cell, Entry, Form, Lexicon, Paradigm, Relation, Sense, Usage
from wazn.model import grammar as g
from wazn.model import operations as op
from wazn.stack import Stack
from wazn.v1 import analyzer_pb2 as pb

GRAMMAR = g.Grammar(
    spelling=g.Spelling(script="Latin", connectors="-'", same={"’": "'"}, abbreviations=("dr",)),
    beam=10,
    folds=(g.Fold("é", "e", 3), g.Fold("à", "a", 0.5)),
    respellings=(g.Respelling("oe", "œ", 1),),
    clitics=(
        g.Clitic("and", "before", 1, "wa", "CCONJ", cost=1),
        g.Clitic("to", "before", 2, "li", "ADP", hosts="NOUN", cost=1, neighbour="preposition"),
        g.Clitic("not", "before", 2, "ma_", "PART", hosts="VERB"),
        g.Clitic("his", "after", 1, "hu", "PRON", "Person=3", "NOUN", 1, join="pronoun"),
        g.Clitic("too", "after", 2, "ko", "PART", needs="his", join="pronoun"),
    ),
    joins=(g.Join("pronoun", "?a", "?at"), g.Join("pronoun", "x", "!"), g.Join("pronoun", "hu", "hum")),
    priors=(g.Prior("Number=Plur", 1),),
    classes=(g.WordClass("noun", "NOUN"), g.WordClass("verb", "VERB"), g.WordClass("article", "DET")),
    neighbours=(g.Neighbours("article", "verb", 8), g.Neighbours("noun", "article", 6)),
)

NOUN = Paradigm("noun", (Cell("Number=Sing"), Cell("Number=Plur", (op.add_after("s"),))))
BROKEN = Paradigm("broken", (Cell("Number=Sing"), Cell("Number=Plur", stem=1)), "broken")
VERB = Paradigm(
    "verb",
    (
        Cell("Tense=Pres|Voice=Act"),
        Cell("Tense=Past|Voice=Act", (op.add_after("ed"),)),
        Cell("Tense=Past|Voice=Act", (op.add_after("t"),), usage=Usage.RARE),
        Cell("Tense=Past|Voice=Act", (op.add_after("d"),), usage=Usage.NONSTANDARD),
        Cell("Tense=Past|Voice=Pass", (op.add_before("ge"), op.add_after("en"))),
    ),
)
PARADIGMS = {paradigm.id: paradigm for paradigm in (NOUN, BROKEN, VERB)}


def entry(lemma, pos, paradigm="", frequency=1000.0, **more):
    return Entry(f"{lemma}:{pos}", lemma, pos, paradigm=paradigm, frequency=frequency, **more)


LEXICON = Lexicon(
    "xx",
    [
        entry("kitab", "NOUN", "broken", root="ktb", pattern="CiCaC", stems=("kutub",)),
        entry("sala", "NOUN", "noun", senses=(Sense(definition="a basket"),)),
        entry("box", "NOUN", "noun"),
        entry("walk", "NOUN", "noun", 100),
        entry("walk", "VERB", "verb", relations=(Relation("participle", "walking:ADJ"),)),
        entry("walking", "ADJ", features="VerbForm=Part"),
        entry("fall", "VERB", "verb", have_passive=False),
        entry("fall", "NOUN", "noun", 1e-3),
        entry("go", "VERB", "verb", forms=(Form("went", "Tense=Past|Voice=Act"),)),
        entry("the", "DET", frequency=1e7, traits=("stop-word",), forms=(Form("the"), Form("th'"))),
        entry("it", "PRON", forms=(Form("it"), Form("-it"))),
        entry("thit", "PRON", relations=(Relation("part", "the:DET"), Relation("part", "it:PRON"))),
        entry("pate", "NOUN", "noun", 100),
        entry("paté", "NOUN", "noun", 1e5),
        entry("la", "ADV", frequency=100),
        entry("là", "ADV", frequency=1e5),
        entry("cœur", "NOUN", "noun"),
        entry("Sala", "PROPN"),
        entry("ice-box", "NOUN", "noun"),
        entry("the box walk", "NOUN", "noun"),
        entry("th'box", "ADV", traits=("compound",)),
    ],
    PARADIGMS,
)


@cache
def image():
    return compile_base(LEXICON, GRAMMAR)


def overlay(*entries, hidden=()):
    return compile_image(Lexicon("xx", list(entries), PARADIGMS), GRAMMAR, hidden)


def stack(*overlays, base=None):
    return Stack(Language("xx"), [LexiconView(Image(data)) for data in (base or image(), *overlays)])


def analyze(text, view=pb.VIEW_ALL, unit=0, mode=0, drop_stop_words=False, on=None):
    request = pb.AnalyzeRequest(texts=[text], view=view, offset_unit=unit, drop_stop_words=drop_stop_words)
    reply, _, _ = (on or _shared()).analyzer.analyze(request, mode)
    return pb.AnalyzeResponse.FromString(reply).documents[0]


def lemmas(word, **options):
    (token,) = analyze(word, **options).tokens
    return list(dict.fromkeys(f"{one.lemma}:{one.pos}" for one in token.analyses))


_shared = cache(stack)
