"""What the engine is told of a language beside its words: letters, clitics, joins and priors.

A cost is a negative natural logarithm: 0 is certain, and each 2.3 more is ten times rarer.
Fields named `hosts` and `forms` are conditions (see `wazn.model.conditions`). Beside its entry's traits,
a form has those of `rare`, `nonstandard` and `no-passive` that are true of it.
"""

import tomllib
from pathlib import Path
from typing import Literal

import msgspec
from msgspec import Struct

from wazn.model.tables import read_table


class Fold(Struct, frozen=True):
    """A letter that people type for another. Letters linked by folds share a key in the index.

    A fold that costs less than `Spelling.usual_slip` is how people ordinarily write, and competes with
    exact readings at its cost. A reading that needs any other fold comes after all that need none.
    """

    written: str
    typed: str
    cost: float
    example: str = ""


class Respelling(Struct, frozen=True):
    """Letters to try in place of others, once a word, when the word as typed has no reading."""

    typed: str
    written: str
    cost: float
    example: str = ""


class Clitic(Struct, frozen=True):
    """One shape of a clitic. Rows with one name are its shapes: generation takes the first that fits."""

    name: str
    side: Literal["before", "after"]
    slot: int  # clitics stand in the order of their slots, at most one in each
    form: str  # a space at its edge is written as _ ; such a clitic is generated, and analysed as a word
    pos: str
    features: str = ""
    hosts: str = ""
    cost: float = 0.0
    join: str = "plain"  # an enclitic: which rows of the joins table change what stands before it
    swallows: str = ""  # a proclitic: the host's first letters; all but those in (brackets) are not written
    needs: str = ""  # names, of which one must be on the same side of the word
    excludes: str = ""  # names, of which none may be
    neighbour: str = ""  # the class that the word then shows on this side; the outermost clitic decides
    standard: bool = True  # false: analysed, never generated
    example: str = ""


class Join(Struct, frozen=True):
    """How a host's ending, vowels and all, changes before an enclitic. The first row that fits applies."""

    joins: str  # the `Clitic.join` values that it serves, separated by spaces
    ending: str = ""  # ? stands for any one letter or mark
    becomes: str = ""  # each ? gives back one that was matched, in order; ! forbids the join
    hosts: str = ""
    example: str = ""


class Harmony(Struct, frozen=True):
    """How an enclitic's first vowels follow the ending before it. Only marks may change."""

    after: str
    start: str
    becomes: str
    example: str = ""


class Prior(Struct, frozen=True):
    """What a kind of form costs. The costs of all the rows that hold are added."""

    forms: str
    cost: float
    example: str = ""


class WordClass(Struct, frozen=True):
    """What a word is to its neighbours. The first row that holds gives the class; otherwise it is "other"."""

    name: str
    forms: str
    example: str = ""


class Neighbours(Struct, frozen=True):
    """What it costs for a word of one class to follow one of another. The costs of all rows are added.

    Each side lists classes, separated by spaces, with * as a wildcard. Beside the table of classes there
    are "edge" (the start or end of a sentence), "punctuation", "number" and "unknown".
    """

    left: str
    right: str
    cost: float
    example: str = ""


class Implied(Struct, frozen=True):
    """Features that forms have for a request's filter only. The value None matches no request."""

    forms: str
    features: str
    example: str = ""


class Spelling(Struct, frozen=True, forbid_unknown_fields=True):
    """The language's letters and marks."""

    script: str = ""  # the Unicode script of its words; empty takes every letter
    vowels: str = ""  # optional marks, of which a letter has one
    doubling: str = ""  # an optional mark that a letter has beside its vowel
    letter_marks: dict[str, str] = {}  # optional marks that may stand for a letter: the dagger alef
    late_marks: tuple[str, ...] = ()  # a letter with a mark that belongs on the letter before it
    same: dict[str, str] = {}  # characters read as others, even in exact spelling; "" drops one
    connectors: str = ""  # characters that may stand inside a word, such as the hyphen
    digit_letters: str = ""  # digits that are letters when they touch a Latin word
    usual_slip: float = 2.0  # see `Fold`
    capital_missing: float = 6.0  # the cost of typing a name without its capital
    capital_added: float = 0.5  # the cost of typing another word with one
    abbreviations: tuple[str, ...] = ()  # words after which a full stop ends no sentence


class Article(Struct, frozen=True):
    """A proclitic that paradigms write themselves. Analysis shows it as a segment of its own."""

    name: str
    letters: str
    forms: str
    pos: str = "DET"


class Grammar(Struct, frozen=True, forbid_unknown_fields=True):
    spelling: Spelling = Spelling()
    article: Article | None = None
    on_request: tuple[str, ...] = ()  # features, such as Mood=Ene, whose cells are in no table unless named
    beam: float = 12.0  # readings that cost this much more than a word's best are left out
    reach: float = 1000.0  # the most that neighbours may make up for, if less than the beam; less is faster
    guess_above: float = 1000.0  # guesses also compete with a best reading that costs more than this
    rare_cost: float = 4.0  # of a rare entry or cell, and of the passive of a verb without one
    unknown_frequency: float = 10.0  # uses in a billion words that an entry without a count is given
    user_frequency: float = 20_000.0  # the same for a user's entry, which was added because it occurs
    folds: tuple[Fold, ...] = ()
    respellings: tuple[Respelling, ...] = ()
    clitics: tuple[Clitic, ...] = ()
    joins: tuple[Join, ...] = ()
    harmony: tuple[Harmony, ...] = ()
    priors: tuple[Prior, ...] = ()
    classes: tuple[WordClass, ...] = ()
    neighbours: tuple[Neighbours, ...] = ()
    implied: tuple[Implied, ...] = ()


TABLES: dict[str, type[Struct]] = {
    "folds": Fold,
    "respellings": Respelling,
    "clitics": Clitic,
    "joins": Join,
    "harmony": Harmony,
    "priors": Prior,
    "classes": WordClass,
    "neighbours": Neighbours,
    "implied": Implied,
}


def read_grammar(*folders: Path) -> Grammar:
    """Read `grammar.toml` and one `NAME.tsv` for each table. A later folder overrides an earlier one."""
    settings: dict[str, object] = {}
    spelling: dict[str, object] = {}
    tables: dict[str, tuple[Struct, ...]] = {}
    for folder in folders:
        if (path := folder / "grammar.toml").exists():
            read = tomllib.loads(path.read_text(encoding="utf-8"))
            spelling |= read.pop("spelling", {})
            settings |= read
        for name, row_type in TABLES.items():
            if (path := folder / f"{name}.tsv").exists():
                tables[name] = tuple(read_table(path, row_type))
    return msgspec.structs.replace(msgspec.convert({**settings, "spelling": spelling}, Grammar), **tables)
