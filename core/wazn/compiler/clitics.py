"""Compiles clitics, their automata and the joins. `engine/clitics.pxd` has the records."""

import struct
from array import array
from collections.abc import Sequence
from dataclasses import dataclass, field

from wazn.compiler.chains import Chain, chains
from wazn.compiler.container import Sections, StringPool, units
from wazn.compiler.notes import ChainNote, encode
from wazn.compiler.ranking import class_names
from wazn.engine import clitics as engine
from wazn.engine.alphabet import Alphabet
from wazn.errors import InvalidInputError
from wazn.model.conditions import Tag, holds
from wazn.model.features import merge_features
from wazn.model.grammar import Grammar

_NODE = struct.Struct("<5I")
_GROUP = struct.Struct("<3Q4I16x")
_CHAIN = struct.Struct("<IHHh4BH")
_PIECE = struct.Struct("<HH3I")
_RULE = struct.Struct("<6HI")
_BARE = Chain((), ())


@dataclass
class _Node:
    children: dict[str, "_Node"] = field(default_factory=dict)
    groups: dict[tuple[int, str], list[Chain]] = field(default_factory=dict)  # by signature and `swallows`


class CliticTables:
    """A grammar's clitics, compiled once for all the lexicons that use it."""

    def __init__(self, grammar: Grammar, alphabet: Alphabet) -> None:
        self._grammar, self._alphabet, self._classes = grammar, alphabet, class_names(grammar)
        self._points, self._runs = array("I"), dict[str, int]()
        self._joins = ["", *dict.fromkeys(row.join for row in grammar.clitics if row.side == "after")]
        if len(self._joins) > engine.MAX_JOIN_KINDS:
            raise InvalidInputError(f"a grammar has fewer than {engine.MAX_JOIN_KINDS} kinds of join")
        self._chains = [_BARE]
        both = [chains(grammar, side) for side in ("before", "after")]
        self.sections = self._automata([self._trie(both[0], 1), self._trie(both[1], -1)])
        # A clitic that is written apart is a word of its own in analysis, and so in no automaton.
        self._chains += [chain for side in both for chain in side if " " in "".join(chain.texts)]
        if len(self._chains) > 0xFFFF:
            raise InvalidInputError(f"the clitics make {len(self._chains):,} chains; the limit is 65,535")
        self.sections |= self._chain_sections() | self._rule_sections()
        self.sections["clitic_points"] = self._points.tobytes()
        self._conditions = {row.hosts for row in grammar.clitics} | {rule.hosts for rule in grammar.joins}
        self._rows: dict[frozenset[str], bytes] = {}

    def host_row(self, tag: Tag) -> bytes:
        """Whether each chain, and then each join rule, fits forms with this tag."""
        true = frozenset(condition for condition in self._conditions if holds(condition, tag))
        if true not in self._rows:
            fits = [all(row.hosts in true for row in chain.clitics) for chain in self._chains]
            self._rows[true] = bytes([*fits, *(rule.hosts in true for rule in self._grammar.joins)])
        return self._rows[true]

    def _trie(self, side: Sequence[Chain], direction: int) -> _Node:
        root = _Node()
        for chain in side:
            _, keys, signature, _ = self._alphabet.spell("".join(chain.texts))
            if " " not in keys:
                node = root
                for key in keys[::direction]:
                    node = node.children.setdefault(key, _Node())
                node.groups.setdefault((signature, chain.clitics[-1].swallows), []).append(chain)
        return root

    def _automata(self, roots: list[_Node]) -> Sections:
        """Lay the tries out breadth first, and number the chains so that each group's are together."""
        queue = [("\0", root) for root in roots]
        nodes, groups = [], list[bytes]()
        for number, (key, node) in enumerate(queue):
            first_group = len(groups)
            if number < len(roots):
                groups.append(_GROUP.pack(0, 0, 0, 0, 1, 0, 0))
            for (signature, swallows), members in node.groups.items():
                swallowed, kept = _split_swallows(swallows)
                _, _, places, folds = self._alphabet.spell(swallowed)
                next_key = ord(self._alphabet.spell(kept)[1][0]) if kept else 0
                hashed = self._alphabet.key(swallowed)
                groups.append(
                    _GROUP.pack(signature, hashed, places, len(self._chains), len(members), next_key, folds)
                )
                self._chains += members
            nodes.append(
                _NODE.pack(ord(key), len(queue), len(node.children), first_group, len(groups) - first_group)
            )
            queue += node.children.items()
        return {"clitic_nodes": b"".join(nodes), "clitic_groups": b"".join(groups)}

    def _chain_sections(self) -> Sections:
        strings, article = StringPool(), self._grammar.article
        names = (article.letters, article.name, article.pos) if article else ("", "", "")
        pieces = [_PIECE.pack(*self._run(names[0]), strings[names[1]], strings[names[2]], 0)]
        records, notes = [], []
        for clitics, texts in self._chains:
            if len(clitics) > engine.MAX_PIECES:
                raise InvalidInputError(f"a word has at most {engine.MAX_PIECES} clitics on each side")
            after = bool(clitics) and clitics[0].side == "after"
            swallowed, kept = _split_swallows(clitics[-1].swallows if clitics else "")
            shown = [row.neighbour for row in (clitics[::-1] if after else clitics) if row.neighbour]
            records.append(
                _CHAIN.pack(
                    len(pieces),
                    *self._run(swallowed + kept),
                    units(sum(row.cost for row in clitics)),
                    len(clitics),
                    len(swallowed),
                    self._joins.index(clitics[0].join) if after else 0,
                    self._classes.index(shown[0]) if shown else engine.SAME_CLASS,
                    0,
                )
            )
            for row, text in zip(clitics, texts, strict=True):
                features = merge_features(row.features)
                pieces.append(
                    _PIECE.pack(*self._run(text), strings[row.name], strings[row.pos], strings[features])
                )
            rank = sum(map(self._grammar.clitics.index, clitics))
            notes.append(
                ChainNote(after, tuple(row.name for row in clitics), all(r.standard for r in clitics), rank)
            )
        return {
            "clitic_chains": b"".join(records),
            "clitic_pieces": b"".join(pieces),
            "clitic_strings": bytes(strings.data),
            "chain_notes": encode(notes),
        }

    def _rule_sections(self) -> Sections:
        joins = []
        for rule in self._grammar.joins:
            served = sum(
                1 << self._joins.index(name) for name in set(rule.joins.split()) if name in self._joins
            )
            becomes = (0, engine.FORBIDDEN) if rule.becomes == "!" else self._pattern(rule.becomes)
            joins.append(_RULE.pack(0, 0, *self._pattern(rule.ending), *becomes, served))
        harmony = [
            _RULE.pack(*self._run(rule.after), *self._run(rule.start), *self._run(rule.becomes), 0)
            for rule in self._grammar.harmony
        ]
        return {"joins": b"".join(joins), "harmony": b"".join(harmony)}

    def _pattern(self, text: str) -> tuple[int, int]:
        return self._run(text.replace("?", chr(engine.ANY)))

    def _run(self, text: str) -> tuple[int, int]:
        if len(text) > engine.MAX_CHAIN_LENGTH:
            raise InvalidInputError(f"{text} has more than {engine.MAX_CHAIN_LENGTH} letters and marks")
        if text not in self._runs:
            self._runs[text] = len(self._points)
            self._points.extend(map(ord, text))
        return self._runs[text], len(text)


def _split_swallows(swallows: str) -> tuple[str, str]:
    swallowed, _, kept = swallows.rstrip(")").partition("(")
    return swallowed, kept
