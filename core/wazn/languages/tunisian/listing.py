"""Reads the bilingual lexicon, verbs.tsv and words.tsv, into entries whose senses name Standard Arabic."""

from collections.abc import Iterator
from pathlib import Path

from msgspec import Struct, field
from msgspec.structs import replace

from wazn.errors import InvalidInputError
from wazn.languages.tunisian import PASSIVE
from wazn.languages.tunisian.conjugation.forms import paradigm_of
from wazn.languages.tunisian.conjugation.tables import CLASSES
from wazn.languages.tunisian.conjugation.verbs import Verb, possible_verbs
from wazn.model import Entry, Equivalent, Form, Lexicon, Sense, Usage, entry_id
from wazn.model.tables import read_table

FOLDER = Path(__file__).parent
_TOP_FREQUENCY = 6e7  # with the next two, Zipf's law over the order of a table
_RANK_OFFSET = 6
_EXPONENT = 1.25
_FUNCTION_WORD_FREQUENCY = 3e5
_FREQUENCIES = {"NOUN": 4e4, "ADJ": 4e4}


class VerbRow(Struct, frozen=True):
    lemma: str
    root: str
    standard: str
    verb_class: str = field(name="class")


class WordRow(Struct, frozen=True):
    aeb: str
    pos: str
    standard: str


def read_lexicon() -> Lexicon:
    lexicon = Lexicon("aeb")
    for rank, row in enumerate(read_table(FOLDER / "verbs.tsv", VerbRow)):
        verb = listed_verb(row)
        frequency = round(_TOP_FREQUENCY / (rank + _RANK_OFFSET) ** _EXPONENT)
        lexicon.entries.append(replace(verb.entry, frequency=frequency, senses=_senses(row.standard)))
        lexicon.paradigms[verb.kind.id] = paradigm_of(verb.kind)
    lexicon.entries += _words()
    return lexicon


def listed_verb(row: VerbRow) -> Verb:
    verb_class = CLASSES.get(row.lemma if row.verb_class == "irregular" else row.verb_class)
    if verb_class is None:
        raise InvalidInputError(
            f"verbs.tsv: classes.tsv has no row for {row.lemma}, of class {row.verb_class}"
        )
    verbs = list(possible_verbs(row.root, verb_class))
    for verb in verbs:
        if verb.lemma == row.lemma:
            return verb
    made = " or ".join(dict.fromkeys(verb.lemma for verb in verbs)) or "no verb"
    raise InvalidInputError(f"verbs.tsv: {row.root} in class {row.verb_class} makes {made}, not {row.lemma}")


def _words() -> Iterator[Entry]:
    for row in read_table(FOLDER / "words.tsv", WordRow):
        lemma, *others = (spelling.replace("_", " ") for spelling in row.aeb.split())
        forms = (Form(lemma), *(Form(other, usage=Usage.NONSTANDARD) for other in others))
        yield Entry(
            entry_id(lemma, row.pos),
            lemma,
            row.pos,
            forms=forms if others else (),
            traits=("takes-pronoun",) if row.pos == "ADP" else (),
            frequency=_FREQUENCIES.get(row.pos, _FUNCTION_WORD_FREQUENCY),
            senses=_senses(row.standard),
        )


def _senses(standard: str) -> tuple[Sense, ...]:
    """One sense for each lemma:weight."""
    return tuple(
        Sense(
            equivalents=(Equivalent("ar", text.lstrip("*").replace("_", " "), float(weight or 1)),),
            categories=(PASSIVE,) if text.startswith("*") else (),
        )
        for text, _, weight in (item.partition(":") for item in standard.split())
    )
