"""Reads tables in Morfetik's style: lemmas with their codes, and codes with their endings.

    lemme     code        code  radical  W     P1s   P2s   ...
    acquérir  036         036   -4       érir  iers  iers

An ending is `=` for none and `-` for a missing cell; `;` separates variants, and `°` marks a rare one.
"""

import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from wazn.errors import InvalidInputError
from wazn.formats.delimited import find_table
from wazn.formats.drafts import word
from wazn.formats.report import Report
from wazn.formats.shelves import free_id
from wazn.languages.french.cells import cell_features
from wazn.limits import MAX_FORM_LENGTH
from wazn.model import Category, Cell, Entry, Lexicon, Paradigm, Usage, entry_id
from wazn.model import operations as op
from wazn.model.features import merge_features


def _by_alias(**aliases: str) -> dict[str, str]:
    return {alias: name for name, listed in aliases.items() for alias in (name.lower(), *listed.split())}


# Aliases are written as `_plain` leaves them.
_COLUMNS = _by_alias(
    lemma="lemme",
    code="flex flexion codeflexion codedeflexion numerodecode",
    pos="cat catgram categorie category",
    gender="genre",
    rare="rarete",
    drop="rad radical",
    model="modele exemple example exemplemodele",
    stem="radicalmodele radmod",
    note="notes remark remarks remarque remarques comment commentaire commentaires",
)
_PARTS_OF_SPEECH = _by_alias(
    NOUN="n nom nm nf",
    VERB="v vrb verbe",
    ADJ="a adjectif",
    ADV="adverbe",
    ADP="prep preposition",
    PRON="pro pronom",
    DET="determinant",
    INTJ="interj interjection",
    CCONJ="conjc",
    SCONJ="conjs",
    PROPN="np",
    NUM="",
    AUX="",
    X="",
)
_GENDERS = _by_alias(Masc="m masculin nm", Fem="f feminin nf")
_KINDS = ({"code", "drop"}, {"lemma", "code"}, {"lemma", "pos"})
_NOT_RARE = ("", "0", "no", "non", "false", "faux")
_RARE_MARKS = "°º"
_MISSING = ("-", "–", "—")
_ENDING = re.compile(r"[^\W\d_](?:[^\W\d_]|[-' ])*")
# Morfetik has the participles as ms fs mp fp.
_VERB_CELLS = [name for name, features in cell_features().items() if "VerbForm" in features][:-4]
_VERB_CELLS += ["Kms", "Kfs", "Kmp", "Kfp"]


class _Row(NamedTuple):
    where: str
    fields: dict[str, str]  # by the names in _COLUMNS
    others: dict[str, str]  # by the table's own headings

    def error(self, cause: str) -> InvalidInputError:
        return InvalidInputError(f"{self.where}: {cause}")


class _Code(NamedTuple):
    pos: str
    dropped: int
    paradigm: Paradigm
    where: str


def read_tables(tables: Sequence[tuple[str, str]], language: str, report: Report) -> list[Lexicon]:
    """One lexicon from the tables, which are pairs of a name and a text, in any order."""
    rows = [row for name, text in tables for row in _rows(name, text, report)]
    codes: dict[str, dict[str, _Code]] = {}
    for row in rows:
        if "lemma" not in row.fields:
            code = _read_code(row, report)
            known = codes.setdefault(_code_name(row), {}).setdefault(code.pos, code)
            if known.paradigm != code.paradigm:
                raise row.error(f"code {row.fields['code']} has other endings at {known.where}")
    taken: dict[str, int] = {}
    entries = [_read_entry(row, codes, taken, report) for row in rows if "lemma" in row.fields]
    paradigms = {code.paradigm.id: code.paradigm for kinds in codes.values() for code in kinds.values()}
    return [Lexicon(language or "fr", entries, paradigms)] if tables else []


def _rows(name: str, text: str, report: Report) -> list[_Row]:
    if not (table := find_table(name, text, _fits)):
        raise InvalidInputError(
            f"{name}: this is neither LMF, TEI, feature structures, TDL, a table of forms (with the headings "
            "form and lemma), a table of lemmas (lemme and code) nor a table of endings (code, radical, and "
            "one for each cell)"
        )
    headings = list(map(word, table.headings))
    names = [_COLUMNS.get(_plain(heading), "") for heading in headings]
    table.refuse_repeated([known or heading for known, heading in zip(names, headings, strict=True)])
    rows = []
    for line, cells in table.rows(comments=True):
        columns = list(zip(names, headings, map(_value, cells), strict=True))
        fields = {known: value for known, _, value in columns if known}
        others = {heading: value for known, heading, value in columns if heading and not known}
        rows.append(_Row(f"{name}:{line}", fields, others))
    if not rows:
        report.add("warning", "the table has no rows", name)
    return rows


def _fits(headings: list[str]) -> bool:
    names = {_COLUMNS.get(_plain(heading)) for heading in headings}
    return any(needed <= names for needed in _KINDS)


def _read_code(row: _Row, report: Report) -> _Code:
    number = re.fullmatch(r"[-−–]?([0-9]{1,3})(?:[.,]0+)?", row.fields["drop"])
    if not row.fields["code"]:
        raise row.error("the row has no code")
    if not number or int(number[1]) > MAX_FORM_LENGTH:
        raise row.error(
            f"the radical is {row.fields['drop'][:40]!r}: write the number of letters to drop, such as -4"
        )
    dropped = int(number[1])
    columns = list(zip(_cell_columns(row, report), row.others.items(), strict=True))
    order = {features: place for place, features in enumerate(cell_features().values())}
    cells = []
    for features, (heading, endings) in sorted(columns, key=lambda column: order.get(column[0], len(order))):
        if not endings:
            report.add("warning", "an empty ending is read as a missing cell: write - or =", row.where)
        for variant in endings.split(";"):
            ending = variant.strip().strip(_RARE_MARKS).strip()
            if not variant.strip() or ending in _MISSING:
                continue
            if ending != "=" and not (_ENDING.fullmatch(ending) and len(ending) <= MAX_FORM_LENGTH):
                raise row.error(f"{variant[:40]!r} under {heading} is no ending: write letters, = or -")
            program = [op.remove_after(dropped)] * bool(dropped) + [op.add_after(ending)] * (ending != "=")
            usage = Usage.USUAL if ending == variant.strip() else Usage.RARE
            cells.append(Cell(features, tuple(program), usage=usage))
    if not cells:
        raise row.error(f"code {row.fields['code']} has no endings")
    every = "|".join(cell.features for cell in cells)
    pos = _pos(row) or ("VERB" if "VerbForm" in every else "ADJ" if "Gender" in every else "NOUN")
    return _Code(
        pos, dropped, Paradigm(f"{pos}-{_code_name(row)}", tuple(cells), categories=_notes(row)), row.where
    )


def _cell_columns(row: _Row, report: Report) -> list[str]:
    """A heading is a cell's short name or its features. A verb's 51 may also just be in Morfetik's order."""
    known = {name.lower(): features for name, features in cell_features().items()}
    strange = [heading for heading in row.others if heading.lower() not in known and "=" not in heading]
    if strange and len(row.others) == len(_VERB_CELLS):
        report.add("warning", f"the 51 endings are read in the order {' '.join(_VERB_CELLS)}", row.where)
        return [cell_features()[name] for name in _VERB_CELLS]
    if strange:
        raise row.error(
            f"the heading {strange[0]!r} names no cell: write a name such as P1s or fp, or features"
        )
    try:
        return [known.get(heading.lower()) or merge_features(heading) for heading in row.others]
    except InvalidInputError as error:
        raise row.error(str(error)) from None


def _read_entry(
    row: _Row, codes: dict[str, dict[str, _Code]], taken: dict[str, int], report: Report
) -> Entry:
    written, pos, paradigm = row.fields["lemma"], _pos(row), _code_name(row)
    if not (lemma := written.strip(_RARE_MARKS).strip()):
        raise row.error("the row has no lemma")
    if any(unicodedata.category(letter) == "Cc" for letter in lemma):
        raise row.error(f"the lemma {lemma[:40]!r} has a control character")
    if code := _find_code(row, pos, codes):
        if code.dropped > len(lemma):
            raise row.error(f"code {row.fields['code']} drops {code.dropped} letters, and {lemma} has fewer")
        stem = lemma[: len(lemma) - code.dropped]
        if all(
            stem + "".join(step.text for step in cell.operations) != lemma for cell in code.paradigm.cells
        ):
            report.add(
                "warning", "a lemma is not among its own forms: check its code", f"{row.where} ({lemma})"
            )
        pos, paradigm = pos or code.pos, code.paradigm.id
    elif ":" in paradigm:
        pos = pos or _PARTS_OF_SPEECH.get(paradigm.split(":")[1].lower(), "")
    elif paradigm and pos:
        paradigm = f"{pos}-{paradigm}"  # imported before
    if not pos:
        raise row.error(f"{lemma} needs a category, or the table of endings that has its code")
    gender = _plain(row.fields.get("gender") or "")
    if gender not in (*_GENDERS, "", "mf", "fm"):
        raise row.error(f"{row.fields['gender']!r} is no gender: write m, f or mf")
    gender = _GENDERS.get(gender or _plain(row.fields.get("pos", "")), "")
    kept = [Category(name, value) for name, value in row.others.items() if value]
    for category in kept:
        report.add("unmapped", f"{category.name} of an entry, kept as a category", row.where)
    return Entry(
        free_id(entry_id(lemma, pos), taken),
        lemma,
        pos,
        paradigm=paradigm,
        features=gender and f"Gender={gender}",
        rare=lemma != written or row.fields.get("rare", "").lower() not in _NOT_RARE,
        categories=(*_notes(row), *kept),
    )


def _find_code(row: _Row, pos: str, codes: dict[str, dict[str, _Code]]) -> _Code | None:
    """None for an invariable word, and for a code that only the lexicon can have."""
    name = _code_name(row)
    if not name or ":" in name or not codes:
        return None
    kinds = codes.get(name, {})
    if not pos and len(kinds) > 1:
        raise row.error(f"code {name} is one of {' and of '.join(kinds)}: add a column with the category")
    # A noun with a feminine inflects as an adjective does.
    kin = {"": [*kinds], "NOUN": ["NOUN", "ADJ"], "AUX": ["AUX", "VERB"], "VERB": ["VERB"]}
    for kind in kin.get(pos, [pos, "ADJ", "NOUN"]):
        if kind in kinds:
            return kinds[kind]
    raise row.error(
        f"no table of endings has the code {row.fields['code']}" + (f" for a {pos}" if pos else "")
    )


def _notes(row: _Row) -> tuple[Category, ...]:
    return tuple(
        Category(name, row.fields[name]) for name in ("model", "stem", "note") if row.fields.get(name)
    )


def _pos(row: _Row) -> str:
    written = row.fields.get("pos", "")
    if written and _plain(written) not in _PARTS_OF_SPEECH:
        raise row.error(f"{written[:40]!r} is no category: write nom, verbe, adjectif, or a tag such as ADV")
    return _PARTS_OF_SPEECH.get(_plain(written), "")


def _code_name(row: _Row) -> str:
    """A spreadsheet saves 036 as 36, and in French 100.1 as 100,1."""
    code = row.fields.get("code", "")
    return re.sub(r"^0+(?=\d)", "", code.replace(",", ".")) if re.fullmatch(r"[\d.,]+", code) else code


def _value(cell: str) -> str:
    """An apostrophe keeps a spreadsheet from taking = and - for formulas."""
    return re.sub(r"^'(?=[-=])", "", word(cell))


def _plain(text: str) -> str:
    """In lower case, without accents, spaces or punctuation."""
    return re.sub("[^a-z0-9]", "", unicodedata.normalize("NFD", text.lower()))
