"""Declines a new noun as a model does, with the article and the endings that its own letters call for."""

from msgspec.structs import replace

from wazn.languages.arabic.nouns.adjectives import feminines_of
from wazn.languages.arabic.nouns.citation import citation_form
from wazn.languages.arabic.nouns.declension import paradigm_of
from wazn.languages.arabic.nouns.noun import Noun, add_entry
from wazn.model import Entry, Lexicon, Paradigm, Usage, entry_id


def adapt_noun(entry: Entry, model: Paradigm) -> Lexicon:
    lexicon, lemma = Lexicon("ar"), citation_form(entry.lemma)
    if not (lemma and model.id.startswith("noun.")):
        return lexicon
    kind = model.root_class if model.root_class in ("diptote", "invariable") else ""
    noun = Noun(lemma, entry.pos, kind=kind if entry.pos == "PROPN" or kind == "diptote" else "")
    stems = [citation_form(stem) or stem for stem in entry.stems]
    if not stems and all(cell.features.endswith("Number=Sing") for cell in model.cells):
        paradigm = paradigm_of((noun.word.series("Number=Sing"),))
        lexicon = Lexicon("ar", [replace(entry, paradigm=paradigm.id)], {paradigm.id: paradigm})
    elif _take_numbers(noun, model, stems):
        add_entry(lexicon, noun)
    lexicon.entries = [
        replace(entry, id=entry_id(lemma, entry.pos), lemma=lemma, paradigm=made.paradigm, stems=made.stems)
        for made in lexicon.entries
    ]
    return lexicon


def _take_numbers(noun: Noun, model: Paradigm, stems: list[str]) -> bool:
    """Give the noun the model's genders and kinds of plural. False if it is left without a plural."""
    cells = [cell for cell in model.cells if cell.features.startswith("Case=Nom|Definite=Ind")]
    noun.gendered = any("Gender=Fem" in cell.features for cell in cells)
    noun.plural_only = all("Number=Plur" in cell.features for cell in cells)
    feminines = {cell.stem for cell in cells if cell.stem and "Gender=Fem|Number=Sing" in cell.features}
    usages = {cell.stem: cell.usage for cell in cells}
    for number, stem in enumerate(stems, 1):
        if number in feminines:
            noun.feminines += [stem] if stem else (feminines_of(noun.lemma) or ())[:1]
        elif stem:
            noun.plurals[stem] = usages.get(number, Usage.USUAL)
    plurals = [cell for cell in cells if "Number=Plur" in cell.features and "Gender=Fem" not in cell.features]
    for cell in plurals:
        if not (cell.stem or noun.plural_only):
            masculine = any(operation.text.endswith("نَ") for operation in cell.operations)
            usage = cell.usage if noun.plurals else Usage.USUAL
            noun.suffixes["masculine_plural" if masculine else "feminine_plural"] = usage
    if plurals and not (noun.plurals or noun.suffixes) and noun.lemma.endswith("ة"):
        noun.suffixes["feminine_plural"] = Usage.USUAL  # تَغْرِيدَة has no plural like غُرَف
    return bool(noun.plurals or noun.suffixes or noun.plural_only or not plurals)
