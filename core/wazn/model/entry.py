"""Lexical entries."""

from msgspec import Struct

from wazn.model.meaning import Category, Frame, Sense
from wazn.model.paradigm import Usage

STOP_WORD = "stop-word"
"""The trait of entries that the stop-word option leaves out of search terms."""
COMPOUND = "compound"
"""The trait of entries that are spans over several tokens although they have no space: d'abord."""


class Form(Struct, frozen=True, omit_defaults=True):
    """An inflected form and its FEATS string."""

    text: str
    features: str = ""
    usage: Usage = Usage.USUAL
    categories: tuple[Category, ...] = ()


class Relation(Struct, frozen=True, omit_defaults=True):
    """A link to another entry, by its id.

    A request for a `VerbForm` is also answered from the linked entries whose own features have it:
    so a verb leads to its participles and verbal nouns. Links of the kind `PART` are the words of
    a contraction, in order, and become the segments of its analysis.
    """

    kind: str
    target: str


PART = "part"


class Entry(Struct, frozen=True, omit_defaults=True):
    """One word. Its text is NFC. With neither a paradigm nor listed forms, its lemma is its only form."""

    id: str
    lemma: str
    pos: str  # Universal Dependencies; "X" when unknown
    root: str = ""
    pattern: str = ""
    paradigm: str = ""
    stems: tuple[str, ...] = ()  # other starting points for the paradigm, such as a broken plural
    forms: tuple[Form, ...] = ()  # listed forms; they replace the paradigm's cells with the same features
    features: str = ""  # what holds for every form, such as a noun's gender; a cell's own value wins
    traits: tuple[str, ...] = ()  # labels for the conditions of grammar tables, such as "intransitive"
    have_passive: bool = True
    rare: bool = False
    frequency: float = 0.0  # uses of all its forms in a billion words; 0 when unknown
    relations: tuple[Relation, ...] = ()
    senses: tuple[Sense, ...] = ()
    frames: tuple[Frame, ...] = ()
    categories: tuple[Category, ...] = ()


def entry_id(lemma: str, pos: str, distinction: str = "") -> str:
    """The usual id: كِتَاب:NOUN, or with what tells homographs apart, كَتَبَ:VERB:u."""
    return f"{lemma}:{pos}:{distinction}" if distinction else f"{lemma}:{pos}"
