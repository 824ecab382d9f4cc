"""Made-up Arabic words, and HPSG lexica that describe them in differing shapes."""

import random
import unicodedata
from itertools import permutations, product
from typing import NamedTuple

# A canonical scheme, then those of the first person plural and of the imperfect.
VERBS = [
    ("فَعَلَ", "فَعَلْنَا", "يَفْعُلُ"),
    ("فَعِلَ", "فَعِلْنَا", "يَفْعَلُ"),
    ("فَعَّلَ", "فَعَّلْنَا", "يُفَعِّلُ"),
    ("أَفْعَلَ", "أَفْعَلْنَا", "يُفْعِلُ"),
    ("اِسْتَفْعَلَ", "اِسْتَفْعَلْنَا", "يَسْتَفْعِلُ"),
]
NOUNS = [("agent-noun", "فَاعِل", "فُعَّال"), ("patient-noun", "مَفْعُول", "مَفَاعِيل"), ("place", "مَفْعَل", "مَفَاعِل")]
OTHER_NAMES = {
    "PHON": "ORTH",
    "MAJ": "POS",
    "RADICAL": "ROOT",
    "NOMB": "NUM",
    "PERS": "PERSON",
    "SUJ": "SUBJ",
}
OTHER_VALUES = {"denuded": "mujarrad", "increased": "mazīd", "plural": "pl", "verb": "فعل", "noun": "اسم"}


class Word(NamedTuple):
    pos: str
    signs: list[dict[str, str]]  # the canonical one first


def made(scheme, root):
    return unicodedata.normalize("NFC", scheme.translate(str.maketrans("فعل", root)))


def words(verbs, nouns, particles):
    roots = ["".join(letters) for letters in permutations("بتجحخدرسقكمن", 3)]
    random.Random(1).shuffle(roots)
    found = []
    for root, schemes in list(product(roots, VERBS))[:verbs]:
        denude = "denuded" if schemes in VERBS[:2] else "increased"
        cells = ({"SUJ": "NP"}, {"PERS": "1", "NOMB": "plural"}, {"TENSE": "imperfect"})
        common = {"MAJ": "verb", "RADICAL": root, "DENUDE": denude}
        pairs = zip(schemes, cells, strict=True)
        found.append(
            Word("VERB", [{"PHON": made(s, root), "SCHEME": s, **common, **cell} for s, cell in pairs])
        )
    for root, (nature, *schemes) in list(product(roots, NOUNS))[:nouns]:
        common = {"MAJ": "noun", "RADICAL": root, "NATURE": nature}
        pairs = zip(schemes, ("singular", "plural"), strict=True)
        found.append(Word("NOUN", [{"PHON": made(s, root), "NOMB": number, **common} for s, number in pairs]))
    return found + [
        Word("PART", [{"PHON": made("فَعْل", root), "MAJ": "particle"}]) for root in roots[:particles]
    ]


def f(name, value):
    return f'<f name="{name}">{value}</f>'


def fs(*features, **more):
    return f"<fs>{''.join(features)}{''.join(f(name, value) for name, value in more.items())}</fs>"


def _flat(signs):
    return "<lexicon>" + "\n".join(fs(**sign) for sign in signs) + "</lexicon>"


def _nested(signs):
    def nested(sign):
        head = {
            name: f'<symbol value="{value}"/>' for name, value in sign.items() if name not in ("PHON", "SUJ")
        }
        valence = fs(SUJ=f'<vColl org="list"><fs type="{sign["SUJ"]}"/></vColl>') if "SUJ" in sign else fs()
        category = fs(HEAD=fs(**head), VALENCE=valence)
        return fs(PHON=f"<string>{sign['PHON']}</string>", SYNSEM=fs(LOC=fs(CAT=category)))

    return '<fvLib xmlns="http://www.tei-c.org/ns/1.0">' + "\n".join(map(nested, signs)) + "</fvLib>"


def _renamed(signs):
    """Other names for features and values, the root in single letters, and no scheme."""
    return _flat(
        {
            OTHER_NAMES.get(name, name): " ".join(value)
            if name == "RADICAL"
            else OTHER_VALUES.get(value, value)
            for name, value in sign.items()
            if name != "SCHEME"
        }
        for sign in signs
    )


def _pointing(signs):
    """The features are in a library at the end of the file."""
    ids = {}
    rows = [" ".join(f"#f{ids.setdefault(pair, len(ids))}" for pair in sign.items()) for sign in signs]
    library = "".join(f'<f xml:id="f{n}" name="{name}">{value}</f>' for (name, value), n in ids.items())
    return "<TEI>" + "\n".join(f'<fs feats="{row}"/>' for row in rows) + f"<fLib>{library}</fLib></TEI>"


def _tdl(signs):
    return "\n".join(
        f'sign{n} := word & [ STEM < "{sign["PHON"]}" >, SYNSEM.LOCAL.CAT [ '
        + ", ".join(f'{name} "{value}"' for name, value in sign.items() if name != "PHON")
        + " ] ]."
        for n, sign in enumerate(signs)
    )


def lexica(all_words, seed):
    """Ten files. Each sign is in one or two, whichever the other signs of its word are in."""
    draw, parts = random.Random(seed), [[] for _ in range(10)]
    for sign in (sign for word in all_words for sign in word.signs):
        for part in draw.sample(parts, draw.choice([1, 1, 1, 2])):
            part.append(sign)
    shapes = [_flat, _nested, _renamed, _pointing, _tdl] * 2
    return [shape(draw.sample(part, len(part))) for shape, part in zip(shapes, parts, strict=True)]
