"""Shows a verb's way through the four levels: deep form, abstract morphemes, concrete morphemes, surface."""

from wazn.generation.generator import Generator
from wazn.languages.arabic.verbs.entries import verb_of
from wazn.languages.arabic.verbs.tables import PERSONS
from wazn.languages.tunisian.conjugation.forms import inflections
from wazn.languages.tunisian.conjugation.tables import CLASSES, class_of
from wazn.model import Entry
from wazn.model.features import parse_features
from wazn.translation.verbs import Option, cells_by_features
from wazn.v1.generator_pb2 import Step

_ENDINGS = {"Ind": "indicative", "Sub": "subjunctive", "Jus": "jussive", "Imp": "jussive", None: "perfect"}


def explain(source: str, option: Option, target: Generator) -> list[Step]:
    if (way := option.way) is None:
        return [Step(operation="source", result=source), Step(operation="idiom", result=option.text)]
    clause, pair, plan = way.clause, way.target.pair, way.plan
    place, entry = pair.headword
    cell = cells_by_features(target.tags(place))[plan.features]
    features = plan.features
    values = parse_features(features)
    tense = "imperative" if values.get("Mood") == "Imp" else values["Aspect"]
    person = " ".join(values[name] for name in ("Person", "Gender", "Number", "Mood") if name in values)
    stem = f"[stem {_class_name(entry)} {tense} {values.get('Voice', 'Act')}]"
    before, after = plan.before.split(), plan.after.split()
    enclitics = sorted(plan.enclitics, key=lambda name: (not name.startswith("obj"), "." not in name))
    abstract = [*before, f"[root {entry.root}]", stem, f"[subject {person}]", *map("[{}]".format, enclitics)]
    word = target.inflector(place.level, plan.enclitics, False).form(place.number, cell)
    rows = target.stack.grammar.clitics
    shapes = [next(row.form.strip("_") for row in rows if row.name == name) for name in enclitics]
    said = " ".join(filter(None, (clause.meaning, *clause.links, clause.direct and f"obj.{clause.direct}")))
    said += f" iobj.{clause.indirect}" * bool(clause.indirect)
    levels = {
        "source": source,
        "analysis": f"{_deep(way.verb.entry, way.tag.features)} {said}",
        "deep form": _deep(entry, features),
        "abstract morphemes": " + ".join([*abstract, *after]),
        "concrete morphemes": " + ".join([*before, *_morphemes(entry, features), *shapes, *after]),
        "surface": f"{plan.before}{word}{plan.after}",
    }
    return [Step(operation=name, result=pair.fill(result)) for name, result in levels.items()]


def _class_name(entry: Entry) -> str:
    verb, verb_class = verb_of(entry), class_of(entry)
    return verb.pattern.name if verb else verb_class.name if verb_class else entry.paradigm


def _deep(entry: Entry, features: str) -> str:
    return f"{entry.lemma} [root {entry.root}] [class {_class_name(entry)}] {features}"


def _morphemes(entry: Entry, features: str) -> list[str]:
    """The prefix, the root in its stem, and the ending, before any sound rule."""
    values = parse_features(features)
    passive, parts = values.get("Voice") == "Pass", ("", entry.lemma, "")
    if verb := verb_of(entry):
        person = next(row for row in PERSONS if parse_features(row.features).items() <= values.items())
        column = {"Perf": "perfect", "Imp": "imperfect"}.get(values.get("Aspect", ""), "imperative")
        stem = getattr(verb.pattern, column + "_passive" * passive)
        parts = person.prefix * (column == "imperfect"), stem, getattr(person, _ENDINGS[values.get("Mood")])
    elif verb_class := class_of(entry):
        cells = inflections(CLASSES[verb_class.passive] if passive else verb_class, values["Voice"])
        parts = next(((one.prefix, one.stem, one.ending) for one in cells if one.features == features), parts)
    return [part for part in (parts[0], f"<{entry.root}, {parts[1]}>", parts[2]) if part]
