"""Projects one sign into an entry with one form."""

import re
from collections import Counter
from collections.abc import Iterator

from msgspec.structs import replace

from wazn.formats.drafts import Draft, read_form, word
from wazn.formats.hpsg.rules import Rule, Rules
from wazn.formats.hpsg.structure import Node, Sign, readings
from wazn.formats.place import Place
from wazn.formats.vocabulary import features_of, language_tag, part_of_speech
from wazn.formats.vowels import is_arabic
from wazn.model import Argument, Category, Entry, Frame, Predicate, Sense

_EMPTY_LISTS = ("null", "*null*", "elist", "e-list")
_NOMINATIVE_ENDING = "\N{ARABIC DAMMATAN}"


def project(sign: Sign, rules: Rules) -> Iterator[tuple[str, Entry, bool]]:
    """For each alternative: its language, if known, the entry, and whether the sign names its lemma."""
    for node in readings(sign.node, sign.place):
        projection = _Projection(rules, sign.place)
        projection.visit(node, "")
        if projection.text:
            yield projection.finish(sign.name, node.value)


def _text(node: Node) -> str:
    """An atom, or a list of them: the words of an expression, or the letters of a root."""
    return " ".join(filter(None, map(_text, node.items))) if node.items else node.value


def _pos_in_type(name: str) -> str:
    """The part of speech that a type is named after: proper-noun-lex, or v_np_le."""
    words = re.split(r"[-_\s&]+", name)
    if len(words) == 1 or words[-1] == "le":
        candidates = words[:1]
    else:
        pairs = [("".join(words[max(at - 1, 0) : at + 1]), words[at]) for at in reversed(range(len(words)))]
        candidates = [candidate for pair in pairs for candidate in pair if len(candidate) > 2]
    return next((candidate for candidate in candidates if part_of_speech(candidate)), "")


class _Projection:
    def __init__(self, rules: Rules, place: Place) -> None:
        self._rules, self._place = rules, place
        self.text = self._scheme = self._language = self._head = ""
        self._draft = Draft(place)
        self._of_entry: list[Category] = []
        self._of_form: list[Category] = []
        self._pairs: list[Category] = []
        self._unmapped: list[Category] = []
        self._valence: list[tuple[Rule, Node]] = []
        self._predicates: list[Node] = []

    def visit(self, node: Node, path: str) -> None:
        """Apply the rules to a structure's features. `path` has the features above it that have no rule."""
        for name, value in node.features.items():
            *groups, last = name.split(".")  # a flat lexicon may name a feature by its path
            rule = self._rules.of(name) or (
                self._rules.of(last) if all(map(self._rules.of, groups)) else None
            )
            if not (rule and self._apply(rule, value, path)):
                if value.features and not value.value and not rule and not self._has_own_rules(value):
                    self.visit(value, f"{path}{name}.")
                else:
                    self._unmapped.append(value.category(path + name))

    def _has_own_rules(self, node: Node) -> bool:
        """Whether a feature without a rule holds a sign of its own, as SLASH does."""
        return self._sees(node, "head", "pos", "orthography") and bool(self.text or self._draft.pos)

    def _sees(self, node: Node, *targets: str) -> bool:
        rules = (self._rules.of(name) for part in node.walk() for name in part.features)
        return any(rule and rule.target in targets for rule in rules)

    def _apply(self, rule: Rule, node: Node, path: str) -> bool:
        text = self._rules.value(rule.feature, _text(node))
        match rule.target:
            case "head" | "group":
                if rule.target == "head" and _pos_in_type(node.value):
                    self._head = _pos_in_type(node.value)
                elif node.items or (node.value and not node.features):
                    return False
                self.visit(node, path)
            case "argument" | "arguments":
                self._valence.append((rule, node))
            case "predicate":
                self._predicates += node.items if node.items is not None else [node]
            case "label":
                self._predicates.append(Node(features={rule.feature: node}))
            case "entry":
                self._of_entry.append(replace(node.category(rule.name), value=text))
            case "form":
                self._of_form.append(replace(node.category(rule.name), value=text))
            case _ if node.features or not text:
                return False
            case "orthography" if not self.text:
                self.text = word(text)
            case "lemma":
                self._draft.lemma = word(text)
            case "language":
                self._language = language_tag(text)
            case "scheme":
                self._scheme = word(text)
            case "pos" | "root":
                self._draft.describe(Category("partOfSpeech" if rule.target == "pos" else "root", text))
            case "feature":
                self._pairs.append(Category(rule.name, text))
            case _:
                return False
        return True

    def finish(self, name: str, kind: str) -> tuple[str, Entry, bool]:
        draft, place = self._draft, self._place
        language = self._language or place.language or ("ar" if is_arabic(self.text) else "")
        if not draft.pos and (pos := self._head or _pos_in_type(kind)):
            draft.describe(Category("partOfSpeech", pos))
        if kind not in ("", "word", "sign"):
            self._of_entry.append(Category("type", kind))
        mapped = [pair for pair in self._pairs if features_of(pair.name, pair.value, language)]
        draft.kept += (*(pair for pair in self._pairs if pair not in mapped), *self._unmapped)
        form = read_form(self.text, mapped, Place(place.name, place.report, language, place.line))
        scheme = [Category("scheme", self._scheme)] if self._scheme else []
        draft.forms = [replace(form, categories=(*scheme, *self._of_form))]
        named = bool(draft.lemma)
        draft.id, draft.lemma_is_form = name, named
        draft.lemma = draft.lemma or self.text.removesuffix(_NOMINATIVE_ENDING)
        draft.pattern = self._scheme if not named or draft.lemma == self.text else ""
        arguments = list(self._arguments())
        draft.senses = [Sense(predicate=p) for n in self._predicates if (p := self._predicate(n, arguments))]
        entry = draft.entry()
        frames = (Frame(tuple(argument for argument, _ in arguments)),) if arguments else ()
        return language, replace(entry, frames=frames, categories=(*self._of_entry, *entry.categories)), named

    def _arguments(self) -> Iterator[tuple[Argument, set[str]]]:
        """Each with the labels of the values that it shares."""
        # The list of all arguments repeats the valence features, where a sign has both.
        valence = [pair for pair in self._valence if pair[0].target == "argument"]
        valence = valence if any(_members(node) for _, node in valence) else self._valence
        seen: Counter[str] = Counter()
        for rule, value in sorted(valence, key=lambda pair: (pair[0].name != "subject", pair[0].name)):
            roles = rule.name.split()
            for at, node in enumerate(_members(value)):
                role = roles[min(at, len(roles) - 1)]
                seen[role] += 1
                constituent, categories = self._constituent(node)
                argument = Argument(
                    role + (str(seen[role]) if seen[role] > 1 else ""), constituent, "", categories
                )
                yield argument, {label for part in node.walk() for label in part.labels}

    def _constituent(self, node: Node) -> tuple[str, tuple[Category, ...]]:
        """What fills a place, and what is asked of it, without the features that only group others."""
        constituent, categories = node.value, list[Category]()
        for name, value in node.features.items():
            rule = self._rules.of(name)
            if rule and rule.target in ("head", "group", "pos") and value.items is None:
                inner, more = self._constituent(value)
                constituent = constituent or (
                    inner if rule.target != "group" else self._head_of(value, inner)
                )
                categories += more
            else:
                categories.append(value.category(rule.name if rule and rule.target == "feature" else name))
        return constituent, tuple(sorted(categories, key=lambda category: category.name))

    def _head_of(self, group: Node, found: str) -> str:
        return found if self._sees(group, "head", "pos") else ""

    def _predicate(self, node: Node, arguments: list[tuple[Argument, set[str]]]) -> Predicate | None:
        label, roles, kept = node.value, [], []
        for name, value in node.features.items():
            rule = self._rules.of(name)
            labels = {label for part in value.walk() for label in part.labels}
            linked = next((argument for argument, shared in arguments if labels & shared), None)
            if rule and rule.target == "label":
                label = _text(value)
            elif linked or (rule and rule.target == "role"):
                usual = rule.link if rule and any(a.role == rule.link for a, _ in arguments) else ""
                filler = ("", ()) if linked else self._constituent(value)
                role = rule.name if rule else name
                roles.append(Argument(role, filler[0], linked.role if linked else usual, filler[1]))
            else:
                kept.append(value.category(name))
        if not (label or roles or kept):
            return None
        roles.sort(key=lambda argument: argument.role)
        return Predicate(label, tuple(roles), self._place.keep(kept, "a predicate"))


def _members(node: Node) -> list[Node]:
    if node.items is not None:
        return node.items
    return [] if node.value in _EMPTY_LISTS or not (node.value or node.features or node.labels) else [node]
