"""Ranks the translations of one word: each reading, with each verb that it may mean, in each way to write it.

Everything that the loop reads is worked out in Python, once, and kept in tables that fill themselves.
"""

cimport cython
from libc.math cimport INFINITY, exp, log
from libc.stdint cimport uint8_t, uint32_t, uint64_t

from wazn.engine.alphabet cimport COST_UNIT, LATIN, Word
from wazn.engine.buffer cimport (
    FIELD_ROOM, Buffer, close_message, commit, contents, empty_buffer, open_message, put_float, put_length,
    put_string, release, reserve, string_size
)
from wazn.engine.reader cimport KNOWN_ONLY, Reader
from wazn.engine.strategy cimport LENIENT, Reading, Readings, Strategy, start_search
from wazn.engine.text cimport Slice, Text, from_str, slice_of, to_str

cpdef enum:
    MAX_CANDIDATES = 10

cdef double BEAM = 4.0  # a translation that costs this much more than the best is left out
cdef double LENIENT_COST = 3.0


@cython.final
cdef class Verb:
    """A verb of the source language. `find_targets(entry)` lists its Targets, the likeliest first."""

    cdef readonly object entry
    cdef list tags, found
    cdef object find_targets
    cdef bint guessed

    def __init__(self, entry, list tags not None, find_targets, bint guessed):
        self.entry, self.tags, self.find_targets, self.guessed = entry, tags, find_targets, guessed

    cdef list targets(self):
        """Found when first needed: a guess at them is costly, and most unlikely readings never ask."""
        if self.found is None:
            self.found = list(self.find_targets(self.entry))
        return self.found


@cython.final
cdef class Target:
    """A verb of the other language, ready to write.

    `cells` maps features to a cell, `inflectors` maps enclitics to an Inflector or None, and `syntax` chooses
    among a clause's plans.
    """

    cdef readonly object pair
    cdef double cost
    cdef object number, inflectors, syntax
    cdef dict cells
    cdef str source, radicals

    def __init__(self, pair, dict cells not None, inflectors, syntax):
        self.pair, self.cells, self.inflectors, self.syntax = pair, cells, inflectors, syntax
        self.cost, self.source, self.radicals = pair.cost, pair.source, pair.radicals
        self.number = pair.headword.place.number


@cython.final
cdef class Plan:
    """One way to write a clause with any verb."""

    cdef readonly double cost
    cdef readonly str features, before, after
    cdef readonly frozenset enclitics

    def __init__(
        self, double cost, str features not None, str before not None, frozenset enclitics not None, str after not None
    ):
        self.cost, self.features, self.enclitics = cost, features, enclitics
        self.before, self.after = before, after


@cython.final
@cython.freelist(32)
cdef class Choice:
    """One translation, and the likeliest way to it. Its cost counts all the ways."""

    cdef readonly double cost
    cdef readonly str text, source
    cdef readonly Verb verb
    cdef readonly Target target
    cdef readonly Plan plan
    cdef readonly object tag, clause
    cdef double chance


@cython.final
cdef class Ranker:
    cdef Reader reader
    cdef int listed
    cdef object verbs, guess, clauses
    cdef Text unwritten, wildcards

    def __init__(
        self, Reader reader not None, int listed, verbs, guess, clauses, str unwritten not None, str wildcards not None
    ):
        """The reader's first `listed` strategies are lexicons.

        `verbs[strategy << 32 | entry]` is a Verb or None, and so is `guess(word, strategy, entry)` for the other
        strategies. `clauses[tag, strategy, prefix, suffix, particles]` lists (clause, cost, Plans by syntax).
        The marks in `unwritten` are left out, and a target's radicals take the place of `wildcards`.
        """
        self.reader, self.listed, self.verbs, self.guess, self.clauses = reader, listed, verbs, guess, clauses
        from_str(&self.unwritten, unwritten)
        from_str(&self.wildcards, wildcards)

    cpdef list rank(self, str word, int mode, tuple particles):
        """The Choices, the best first."""
        cdef Word typed
        cdef Readings found
        cdef dict choices = {}
        cdef bint latin = False
        cdef int i
        if word is None or not self.reader.alphabet.read(slice_of(word), &typed) or not typed.length:
            return []
        for i in range(typed.length):
            latin |= self.reader.alphabet.kinds[typed.letters[i]] == LATIN
        self.reader.read(&typed, latin, mode, &found)
        if self.add_readings(choices, word, &found, particles) and not choices and not mode & KNOWN_ONLY:
            if self.reader.guesser_end > self.listed:
                start_search(&found, True, self.reader.beam)
                (<Strategy>self.reader.borrowed[self.listed]).read(&typed, &found)
                self.add_readings(choices, word, &found, particles)
        return best_of(choices)

    cdef bint add_readings(self, dict choices, str word, Readings* found, tuple particles) except -1:
        """Whether the word is a Verb without tags, one of another language, which leaves room for a guess."""
        cdef Reading* reading
        cdef Verb verb
        cdef double cost, limit = INFINITY
        cdef bint foreign = False
        cdef int i
        for i in range(found.count):
            reading = take_cheapest(found, i)
            if reading.strategy < self.listed:
                verb = self.verbs[<uint64_t>reading.strategy << 32 | reading.entry]
            else:
                verb = self.guess(word, reading.strategy, reading.entry)
            if verb is None:
                continue
            if reading.cell >= len(verb.tags):
                foreign = True
                continue
            tag = verb.tags[reading.cell]
            for clause, cost, plans in self.clauses[tag, reading.strategy, reading.prefix, reading.suffix, particles]:
                cost += cost_of(reading)
                if cost <= limit:
                    limit = self.add(choices, verb, tag, clause, plans, cost, limit)
        return foreign

    def write(self, str word not None, int mode, int field):
        """The word's TranslateResult as that field of a message, or None if it has no translation."""
        cdef list choices = self.rank(word, mode, ())
        cdef Buffer out = empty_buffer()
        cdef Choice choice
        cdef Slice text, source
        cdef size_t start, size
        cdef uint8_t* at
        if not choices:
            return None
        try:
            start = open_message(&out, field)
            for choice in choices:
                text, source = slice_of(choice.text), slice_of(choice.source)
                size = string_size(text) + 1 + sizeof(float) + string_size(source)
                at = reserve(&out, size + FIELD_ROOM)
                if at:
                    at = put_float(put_string(put_length(at, 1, size), 1, text), 2, -choice.cost)
                    commit(&out, put_string(at, 3, source))
            close_message(&out, start)
            return contents(&out)
        finally:
            release(&out)

    cdef double add(self, dict choices, Verb verb, tag, clause, plans, double start, double limit) except? -1:
        """Write the clause with each target, up to the limit on the cost. Returns the new limit."""
        cdef Target target
        cdef Plan plan
        cdef Choice choice
        cdef double cost
        for target in verb.targets():
            if start + target.cost > limit:
                break
            for plan in <list?>plans[target.syntax]:
                cost = start + target.cost + plan.cost
                if cost > limit:
                    break
                text = self.spell(target, plan)
                if text is None:
                    continue
                limit = min(limit, cost + BEAM)
                choice = choices.get(text)
                if choice is None:
                    choice = choices[text] = Choice.__new__(Choice)
                    choice.text, choice.cost = text, INFINITY
                choice.chance += exp(-cost)
                if cost < choice.cost:
                    choice.cost, choice.source = cost, "guess" if verb.guessed else target.source
                    choice.verb, choice.tag, choice.clause = verb, tag, clause
                    choice.target, choice.plan = target, plan
        return limit

    cdef str spell(self, Target target, Plan plan):
        cdef Text word
        cdef int i, which, kept = 0
        cell = target.cells.get(plan.features)
        inflector = None if cell is None else target.inflectors[plan.enclitics]
        form = None if inflector is None else inflector.form(target.number, cell)
        if not form:
            return None
        from_str(&word, form)
        for i in range(word.length):
            which = index_of(&self.wildcards, word.at[i])
            word.at[kept] = <Py_UCS4>target.radicals[which] if 0 <= which < len(target.radicals) else word.at[i]
            kept += index_of(&self.unwritten, word.at[kept]) < 0
        word.length = kept
        return plan.before + to_str(&word) + plan.after


cdef inline double cost_of(const Reading* reading) noexcept:
    return reading.cost / <double>COST_UNIT + (LENIENT_COST if reading.flags & LENIENT else 0)


cdef Reading* take_cheapest(Readings* found, int first) noexcept:
    """Move to `first` the cheapest of the readings from there on."""
    cdef int i, best = first
    for i in range(first + 1, found.count):
        if cost_of(&found.items[i]) < cost_of(&found.items[best]):
            best = i
    found.items[first], found.items[best] = found.items[best], found.items[first]
    return &found.items[first]


cdef list best_of(dict choices):
    cdef list ranked = []
    cdef Choice choice
    cdef Py_ssize_t at
    for choice in choices.values():
        if choice.chance > 0:
            choice.cost = -log(choice.chance)
        at = len(ranked)
        while at and (<Choice>ranked[at - 1]).cost > choice.cost:
            at -= 1
        ranked.insert(at, choice)
    at = min(len(ranked), MAX_CANDIDATES)
    while at and (<Choice>ranked[at - 1]).cost > (<Choice>ranked[0]).cost + BEAM:
        at -= 1
    del ranked[at:]
    return ranked


cdef inline int index_of(const Text* letters, uint32_t letter) noexcept:
    cdef int i
    for i in range(letters.length):
        if letters.at[i] == letter:
            return i
    return -1
