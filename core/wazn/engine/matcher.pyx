"""Runs the stemmer's automata over a batch of words.

    word -> starts, where a front ends -> splits, where a stem ends and a back begins
         -> leads, a shape of that stem with its root and the cost of its cheapest reading

Words differ too much for branches to be predicted, and each step waits for a table. So each arrow is
one flat loop over the whole batch, which always writes its item and counts it only if it is good.
"""

from libc.stdint cimport int16_t, uint8_t, uint16_t, uint32_t, uint64_t
from libc.string cimport memset

from wazn.engine.machine cimport prefetch
from wazn.engine.patterns cimport (
    ENDINGS, FAMILIES, FAMILY_BITS, LONGEST_STEM, NO_COST, START, Costs, Front, Patterns, Shape
)

cdef enum:
    USUAL_AFFIX = 3  # so many letters are read at each end without asking whether the automaton still lives
    LONGEST_AFFIX = 12
    SHORTEST_NAME = 3  # that may have an affix
    MAX_EDGES = BATCH * LONGEST_AFFIX + 1
    ROOTED_AT_ONCE = 128

ctypedef struct Run:  # an item's share of the next loop: the turns before `end`, which read at turn + offset
    int offset, end

ctypedef struct Edge:  # where a front ends or a back begins
    Run run
    uint16_t at  # an index into Batch.symbols
    uint16_t label, word
    int16_t opening  # with Scratch.spelt at its end, what a name that starts here costs

ctypedef struct Walk:  # through the stems' automaton
    uint32_t row
    uint16_t at, start

ctypedef struct Split:
    Run run
    const Costs* affixes
    uint64_t endings  # those that both the front and the back fit
    uint16_t start, end, front, back, word, front_cost

ctypedef struct Rooting:
    const Split* split
    const Shape* shape
    uint32_t root

ctypedef struct Scratch:
    uint8_t digits[BATCH * ROW]
    uint16_t backs[BATCH * ROW]  # the label of the letters from each place on, or 0
    uint16_t spelt[BATCH * ROW]  # what the letters before each place cost as those of a name
    Edge starts[MAX_EDGES]
    Edge ends[MAX_EDGES]
    int first_ends[BATCH + 1]  # by word
    int start_count
    Split splits[MAX_EDGES * LONGEST_STEM]


cdef void match(Patterns patterns, Batch* batch) noexcept nogil:
    cdef Scratch scratch
    cdef int word
    scratch.start_count = scratch.first_ends[0] = batch.lead_count = 0
    memset(scratch.backs, 0, batch.count * ROW * sizeof(uint16_t))
    for word in range(batch.count):
        batch.rooted[word], batch.named[word] = <uint64_t>NO_COST << 32, NO_COST
        read_letters(patterns, batch, word, &scratch)
        find_edges(patterns, batch, word, &scratch)
    weigh_shapes(patterns, batch, &scratch, find_splits(patterns, batch, &scratch))
    weigh_names(patterns, batch, &scratch)


cdef inline void read_letters(Patterns patterns, Batch* batch, int word, Scratch* scratch) noexcept nogil:
    cdef const uint8_t* digits = patterns.digits
    cdef const uint8_t* names = patterns.names
    cdef int at, symbol, first = word * ROW + MARGIN, width = patterns.width
    cdef int end = first + batch.lengths[word], spelt = 0, context = 0, before = 0
    for at in range(first, end):
        symbol = batch.symbols[at]
        scratch.digits[at] = digits[symbol]
        spelt += names[context * width + symbol]
        scratch.spelt[at + 1] = spelt
        context, before = before * width + symbol, symbol
    scratch.spelt[end + 1] = spelt
    memset(&batch.symbols[first - MARGIN], width - 1, MARGIN)
    memset(&batch.symbols[end], width - 1, MARGIN)
    memset(&scratch.digits[end], 0, MARGIN)


cdef inline void find_edges(Patterns patterns, const Batch* batch, int word, Scratch* scratch) noexcept nogil:
    """Run one automaton from each end of the word."""
    cdef const uint16_t* fronts = patterns.fronts
    cdef const uint16_t* backs = patterns.backs
    cdef Edge* start
    cdef Edge* end
    cdef int step, first = word * ROW + MARGIN, length = batch.lengths[word], width = patterns.width
    cdef int front = START * width, back = START * width, last = first + length
    cdef int starts = scratch.start_count, ends = scratch.first_ends[word]
    for step in range(LONGEST_AFFIX):
        if (step >= USUAL_AFFIX) & ((step >= length) | (front | back == 0)):
            break
        start, end = &scratch.starts[starts], &scratch.ends[ends]
        start.at, start.label, start.word = first + step, fronts[front], word
        end.at, end.label = last - step, backs[back]
        scratch.backs[end.at] = end.label
        starts += (start.label != 0) & (step < length)
        ends += ((end.label != 0) | (step == 0)) & (step < length)
        front = fronts[front + batch.symbols[first + step]] * width
        back = backs[back + batch.symbols[last - step - 1]] * width
    scratch.start_count, scratch.first_ends[word + 1] = starts, ends


cdef inline int find_splits(Patterns patterns, const Batch* batch, Scratch* scratch) noexcept nogil:
    """Run the stems' automaton from all the starts at once. Returns how many shapes the splits have."""
    cdef const uint16_t* middles = patterns.middles
    cdef Walk walks[MAX_EDGES]
    cdef Walk accepted[MAX_EDGES * LONGEST_STEM]
    cdef Walk walk
    cdef int i, alive, count = 0, turns = 0, walk_count = scratch.start_count, width = patterns.width
    for i in range(walk_count):
        walks[i] = Walk(START * width, scratch.starts[i].at, i)
    for _ in range(LONGEST_STEM):
        for i in range(walk_count):
            walks[i].row = middles[walks[i].row + batch.symbols[walks[i].at]] * width
            prefetch(&middles[walks[i].row])
        alive = 0
        for i in range(walk_count):
            walk = walks[i]
            walk.at += 1
            walks[alive] = accepted[count] = walk
            alive += (walk.row != 0) & (batch.symbols[walk.at] != width - 1)
            count += (middles[walk.row] != 0) & (scratch.backs[walk.at] != 0)
        walk_count = alive

    cdef const Edge* start
    cdef const uint16_t* shapes
    cdef Split* split
    cdef Front front
    for i in range(count):
        start, split = &scratch.starts[accepted[i].start], &scratch.splits[i]
        split.start, split.front, split.word, split.end = start.at, start.label, start.word, accepted[i].at
        split.back, front = scratch.backs[split.end], patterns.front_kinds[start.label]
        split.affixes, split.front_cost = patterns.costs_of(front, split.back), front.cost
        split.endings = patterns.front_endings[split.front] & patterns.back_endings[split.back]
        prefetch(split.affixes)
        prefetch(&split.affixes.of[ENDINGS - 1])
        shapes = &patterns.list_starts[middles[accepted[i].row]]
        turns = share(&split.run, turns, shapes[0], shapes[1] - shapes[0])
    return turns


cdef inline int share(Run* run, int turns, int first, int count) noexcept nogil:
    """Give an item the next `count` turns, to read from `first` on. Returns how many turns there now are."""
    run.offset, run.end = first - turns, turns + count
    return turns + count


cdef inline void weigh_shapes(Patterns patterns, Batch* batch, Scratch* scratch, int turns) noexcept nogil:
    """The roots of some shapes are fetched from memory while those of the next are worked out."""
    cdef const Split* split = scratch.splits
    cdef const Shape* shape
    cdef const uint8_t* digits
    cdef Rooting rootings[ROOTED_AT_ONCE]
    cdef Rooting* rooting
    cdef int turn, first = 0
    while first < turns:
        rooting = rootings
        for turn in range(first, min(first + ROOTED_AT_ONCE, turns)):
            split += turn == split.run.end
            shape = &patterns.shapes[patterns.lists[turn + split.run.offset]]
            digits = &scratch.digits[split.start]
            rooting.split, rooting.shape = split, shape
            rooting.root = (
                shape.base
                + shape.weights[0] * digits[shape.places[0]] + shape.weights[1] * digits[shape.places[1]]
                + shape.weights[2] * digits[shape.places[2]] + shape.weights[3] * digits[shape.places[3]]
            )
            prefetch(&patterns.roots[rooting.root])
            if not shape.same[1] or digits[shape.same[0]] == digits[shape.same[1]]:
                rooting += shape.endings & split.endings != 0
        for turn in range(rooting - &rootings[0]):
            weigh_root(patterns, batch, &rootings[turn])
        first += ROOTED_AT_ONCE


cdef inline void weigh_root(Patterns patterns, Batch* batch, const Rooting* rooting) noexcept nogil:
    cdef const Split* split = rooting.split
    cdef int root = patterns.roots[rooting.root]
    cdef int family = root & (FAMILIES - 1), letter_cost = root >> FAMILY_BITS
    cdef const Costs* stems = &patterns.stem_costs[rooting.shape.costs[family]]
    cdef int cost = letter_cost + split.front_cost + least_sum(stems, split.affixes)
    batch.rooted[split.word] = min(batch.rooted[split.word], <uint64_t>cost << 32 | rooting.root)
    if batch.keeps and rooting.shape.length == split.end - split.start:
        keep(batch, Lead(
            rooting.shape, split.start, split.end, split.front, split.back, family, letter_cost, cost
        ))


cdef inline int least_sum(const Costs* first, const Costs* second) noexcept nogil:
    """The C compiler turns this into a few vector instructions."""
    cdef int16_t least = NO_COST
    cdef int i
    for i in range(ENDINGS):
        least = min(least, <int16_t>(first.of[i] + second.of[i]))
    return least


cdef inline void weigh_names(Patterns patterns, Batch* batch, Scratch* scratch) noexcept nogil:
    """Judge the letters between each start and end by how names are spelt."""
    cdef const uint8_t* names = patterns.names
    cdef const uint8_t* symbols = batch.symbols
    cdef Edge* start = scratch.starts
    cdef const Edge* end
    cdef Front front
    cdef int i, word, first, last, letter_cost, cost, hopeful, turns = 0, width = patterns.width
    for i in range(scratch.start_count):
        start[0] = scratch.starts[i]
        word, first = start.word, start.at
        last = max(scratch.ends[scratch.first_ends[word + 1] - 1].at, first + 2)
        start.opening = (
            batch.name_cost + names[symbols[first]] + names[symbols[first] * width + symbols[first + 1]]
            - scratch.spelt[first + 2]
        )
        # Most words have a root that costs less than even the shortest name that starts here.
        cost = start.opening + scratch.spelt[last] + patterns.front_kinds[start.label].cost
        hopeful = batch.keeps | (cost <= <int>(batch.rooted[word] >> 32))
        first = scratch.first_ends[word]
        turns = share(&start.run, turns, first, hopeful * (scratch.first_ends[word + 1] - first))
        start += hopeful
    start = scratch.starts
    for i in range(turns):
        start += i == start.run.end
        end, first, front = &scratch.ends[i + start.run.offset], start.at, patterns.front_kinds[start.label]
        letter_cost = (
            start.opening + scratch.spelt[end.at]
            + names[(symbols[end.at - 2] * width + symbols[end.at - 1]) * width]
            + 2 * NO_COST * (end.at - first < min(batch.lengths[start.word], <int>SHORTEST_NAME))
        )
        cost = letter_cost + front.cost + patterns.costs_of(front, end.label).of[patterns.name_endings]
        batch.named[start.word] = min(batch.named[start.word], cost)
        if batch.keeps and first < end.at:
            keep(batch, Lead(NULL, first, end.at, start.label, end.label, 0, letter_cost, cost))


cdef inline void keep(Batch* batch, Lead lead) noexcept nogil:
    if lead.cost < NO_COST and batch.lead_count < MAX_LEADS:
        batch.leads[batch.lead_count] = lead
        batch.lead_count += 1
