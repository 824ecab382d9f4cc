# A word's shortlist is a record in the cache: its choices, the cheapest first, and then their readings,
# unless each choice has its terms in an image. The first choice is repeated to fill the last group.

from libc.stdint cimport int16_t, uint8_t, uint32_t

from wazn.engine.cache cimport Record
from wazn.engine.reader cimport CLASS_COUNT
from wazn.engine.strategy cimport Reading

cdef enum:
    GROUP = 4  # choices are weighed so many at a time, and a word's first group is what the word before sees
    CHOICE_BITS = 3
    MAX_CHOICES = 1 << CHOICE_BITS
    STOCK_TERMS = 1 << 30  # in Choice.rendering, above a lookup's number and an entry's

ctypedef struct Choice:  # the best reading that shows its neighbours one pair of classes
    int16_t cost
    uint8_t left, right
    uint32_t rendering  # where in the ring it was last written, or STOCK_TERMS

ctypedef struct Blank:  # the shortlist of a token without readings
    Record record
    Choice choices[GROUP]

ctypedef struct Context:  # what a word's neighbours show it
    const int16_t* neighbours
    const Choice* next
    int previous


cdef inline Choice* choices_of(const Record* record) noexcept nogil:
    return <Choice*>(record + 1)


cdef inline int padded(int count) noexcept nogil:
    return GROUP + GROUP * (count > GROUP)


cdef inline Reading* readings_of(const Record* record) noexcept nogil:
    return <Reading*>(choices_of(record) + padded(record.length))


cdef inline int cost_in(const Context* context, int left, int right) noexcept nogil:
    """What a reading's neighbours add to its cost: the word chosen before, and the best fit after."""
    cdef const int16_t* before_next = context.neighbours + right * CLASS_COUNT
    cdef const Choice* after = context.next
    return context.neighbours[context.previous * CLASS_COUNT + left] - after[0].cost + min(
        min(after[0].cost + before_next[after[0].left], after[1].cost + before_next[after[1].left]),
        min(after[2].cost + before_next[after[2].left], after[3].cost + before_next[after[3].left]),
    )


cdef inline int rank(const Context* context, const Choice* choices, int number) noexcept nogil:
    """The choice's cost in context, above its number."""
    cdef const Choice* choice = choices + number
    return (choice.cost + cost_in(context, choice.left, choice.right)) * MAX_CHOICES + number


cdef inline int best_rank(const Context* context, const Record* record) noexcept nogil:
    cdef const Choice* choices = choices_of(record)
    cdef int best = min(
        min(rank(context, choices, 0), rank(context, choices, 1)),
        min(rank(context, choices, 2), rank(context, choices, 3)),
    )
    if record.length > GROUP:
        best = min(
            min(min(best, rank(context, choices, 4)), rank(context, choices, 5)),
            min(rank(context, choices, 6), rank(context, choices, 7)),
        )
    return best
