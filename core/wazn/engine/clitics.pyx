"""Takes clitics off written words, and attaches them to forms with the spelling changes at the joins."""

cimport cython
from libc.stdint cimport uint8_t, uint32_t, uint64_t

from wazn.engine.alphabet cimport MARK, NEVER, Alphabet, Word
from wazn.engine.entries cimport HAS_ARTICLE, Tag
from wazn.engine.image cimport Image, is_point, is_string, require, string_at, within
from wazn.engine.strategy cimport ENCLITIC, HOST, PROCLITIC, Description, Role, Segment, add_segment, keep
from wazn.engine.text cimport Text, splice


@cython.final
cdef class Clitics:
    """The sections that `wazn.compiler.clitics` writes."""

    def __init__(self, Image image not None):
        cdef uint32_t i, host, chain, count, point_count, node_count, group_count, piece_count
        self.image = image
        image.strings("clitic_strings", &self.strings)
        self.points = <const uint32_t*>image.array("clitic_points", sizeof(uint32_t), &point_count)
        for i in range(point_count):
            require(is_point(self.points[i]), "a clitic is not Unicode")
        self.pieces = self.article = <const Piece*>image.array("clitic_pieces", sizeof(Piece), &piece_count)
        require(piece_count, "the article's place is missing")
        for i in range(piece_count):
            require(
                fits(self.pieces[i].text, point_count) and is_string(&self.strings, self.pieces[i].name)
                and is_string(&self.strings, self.pieces[i].pos)
                and is_string(&self.strings, self.pieces[i].features),
                "a clitic points outside it",
            )
        self.chains = <const Chain*>image.array("clitic_chains", sizeof(Chain), &self.chain_count)
        require(0 < self.chain_count <= 0xFFFF, "the number of clitic chains is wrong")
        for i in range(self.chain_count):
            require(
                within(self.chains[i].first_piece, self.chains[i].piece_count, piece_count)
                and fits(self.chains[i].starts, point_count) and self.chains[i].join < MAX_JOIN_KINDS,
                "a chain of clitics points outside it",
            )
        image.array("clitic_groups", sizeof(Group), &group_count)
        self.group_memory = bytearray(image.section("clitic_groups"))
        self.groups = <Group*><char*>self.group_memory
        for i in range(group_count):
            require(within(self.groups[i].first_chain, self.groups[i].chain_count, self.chain_count), "no chain")
            require(self.groups[i].swallowed_folds < 16, "a clitic swallows too much")
        self.nodes = <const Node*>image.array("clitic_nodes", sizeof(Node), &node_count)
        require(node_count > ENCLITIC_ROOT, "a clitic automaton is missing")
        for i in range(node_count):
            require(
                within(self.nodes[i].first_child, self.nodes[i].child_count, node_count)
                and within(self.nodes[i].first_group, self.nodes[i].group_count, group_count),
                "a clitic automaton points outside it",
            )
        self.joins = rules(image, "joins", point_count, &self.join_count)
        self.harmony = rules(image, "harmony", point_count, &self.harmony_count)
        self.host_width = self.chain_count + self.join_count
        self.hosts = <const uint8_t*>image.array("hosts", self.host_width, &count)
        self.host_count = count
        require(count <= MAX_HOSTS, "it has too many kinds of host")
        self.fit_memory = bytearray(self.chain_count * sizeof(Fit))
        self.fits = <Fit*><char*>self.fit_memory
        for i in range(self.chain_count):
            for host in range(count):
                self.fits[i].hosts[host] = self.hosts[<size_t>host * self.host_width + i] != 0
                self.fits[i].any |= <uint64_t>self.fits[i].hosts[host] << host % 64
        for i in range(group_count):
            for chain in range(self.groups[i].first_chain, self.groups[i].first_chain + self.groups[i].chain_count):
                self.groups[i].hosts |= self.fits[chain].any
                self.groups[i].joins |= 1 << self.chains[chain].join

    cdef int cuts(self, Alphabet alphabet, const Word* word, int root, bint exact, Cut* found) noexcept nogil:
        """The ways to take clitics off one end that leave a letter, the shortest first."""
        cdef const Node* node = &self.nodes[root]
        cdef const Group* group
        cdef uint32_t i, key
        cdef uint64_t typed = 0  # the signature of the letters taken
        cdef int start, cost, fold, count = 0, length = 0, shift = 0
        while True:
            start = word.length - length if root == ENCLITIC_ROOT else 0
            key = word.keys[start - 1 if root == ENCLITIC_ROOT else length]
            for i in range(node.first_group, node.first_group + node.group_count):
                group, cost = &self.groups[i], 0
                if typed != group.signature:
                    cost = NEVER if exact else alphabet.spelling_cost(word.folds + start, length, group.signature)
                if cost != NEVER and (not group.next_key or group.next_key == key) and count < MAX_CUTS:
                    found[count] = Cut(group, length, cost)
                    count += 1
            if root == ENCLITIC_ROOT:
                fold = word.folds[start - 1]
                typed = typed << 4 * (fold != 0) | fold & 15
            else:
                fold = word.folds[length]
                typed, shift = typed | <uint64_t>(fold & 15) << shift, shift + 4 * (fold != 0) & 63
            length += 1
            if length >= word.length:
                return count
            for i in range(node.first_child, node.first_child + node.child_count):
                if self.nodes[i].key == key:
                    node = &self.nodes[i]
                    break
            else:
                return count

    cdef bint bind(self, const Tag* tag, int join, Text* host) noexcept nogil:
        """Give a form the ending that it has before enclitics of one kind. False if it takes none."""
        cdef const uint8_t* applies = self.row(tag) + self.chain_count
        cdef const Rule* rule
        cdef uint32_t i
        for i in range(self.join_count):
            rule = &self.joins[i]
            if rule.joins >> join & 1 and applies[i] and matches(self, rule.old, host, host.length - rule.old.length):
                return rule.new.length != FORBIDDEN and rewrite(self, rule, host, host.length - rule.old.length)
        return True

    cdef bint attach(
        self, Alphabet alphabet, const Tag* tag, uint32_t prefix, uint32_t suffix, Text* word, Seams* seams
    ) noexcept nogil:
        """Turn a form into the word with these chains. False if they do not go with it."""
        cdef const Chain* before = &self.chains[prefix]
        cdef const Chain* after = &self.chains[suffix]
        cdef const Rule* rule
        cdef uint32_t i
        cdef int start = 0, end = 0
        if not (self.row(tag)[prefix] and self.row(tag)[suffix]):
            return False
        if after.piece_count and not self.bind(tag, after.join, word):
            return False
        for i in range(before.starts.length):
            if end == word.length or word.at[end] != self.points[before.starts.first + i]:
                return False
            end = skip_letters(alphabet, word, end, 1)
            start = end if i < before.swallowed else start
        splice(word, 0, start, NULL, 0)
        seams.host_start = insert(self, before, word, 0)
        seams.host_end, seams.harmony = word.length, 0
        if seams.host_start < 0 or insert(self, after, word, word.length) < 0:
            return False
        for i in range(self.harmony_count if after.piece_count else 0):
            rule = &self.harmony[i]
            if (
                matches(self, rule.before, word, seams.host_end - rule.before.length)
                and matches(self, rule.old, word, seams.host_end)
                and rule.old.length <= self.pieces[after.first_piece].text.length
            ):
                seams.harmony = rule.new.length - rule.old.length
                return rule.new.length != FORBIDDEN and rewrite(self, rule, word, seams.host_end)
        return True

    cdef void segment(
        self, Alphabet alphabet, const Tag* tag, uint32_t prefix, uint32_t suffix, const Text* word,
        const Seams* seams, Description* out,
    ) noexcept nogil:
        """Describe the pieces of a word that `attach` made."""
        cdef const Chain* chain = &self.chains[prefix]
        cdef const Piece* piece
        cdef int i, end, at = 0
        for i in range(chain.piece_count):
            piece = &self.pieces[chain.first_piece + i]
            at = add_piece(self, piece, PROCLITIC, word, at, at + piece.text.length, out)
        if tag.flags & HAS_ARTICLE and self.article.text.length > chain.swallowed:
            end = skip_letters(alphabet, word, at, self.article.text.length - chain.swallowed)
            if end < seams.host_end and word.at[at] == self.points[self.article.text.first + chain.swallowed]:
                at = add_piece(self, self.article, PROCLITIC, word, at, end, out)
        add_segment(out, HOST, keep(out, word.at + at, seams.host_end - at))
        chain, at = &self.chains[suffix], seams.host_end
        for i in range(chain.piece_count):
            piece = &self.pieces[chain.first_piece + i]
            at = add_piece(self, piece, ENCLITIC, word, at, at + piece.text.length + (0 if i else seams.harmony), out)


cdef bint fits(Run run, uint32_t point_count) noexcept:
    return run.length <= MAX_CHAIN_LENGTH and within(run.first, run.length, point_count)


cdef const Rule* rules(Image image, str name, uint32_t point_count, uint32_t* count) except NULL:
    cdef const Rule* found = <const Rule*>image.array(name, sizeof(Rule), count)
    cdef uint32_t i
    for i in range(count[0]):
        require(
            fits(found[i].before, point_count) and fits(found[i].old, point_count)
            and (found[i].new.length == FORBIDDEN or fits(found[i].new, point_count)),
            f"a rule of {name!r} points outside it",
        )
    return found


cdef inline bint matches(Clitics clitics, Run run, const Text* text, int at) noexcept nogil:
    cdef const uint32_t* wanted = clitics.points + run.first
    cdef int i
    if at < 0 or at + run.length > text.length:
        return False
    for i in range(run.length - 1, -1, -1):
        if wanted[i] != text.at[at + i] and wanted[i] != ANY:
            return False
    return True


cdef bint rewrite(Clitics clitics, const Rule* rule, Text* text, int at) noexcept nogil:
    """Replace what the rule matched at `at`. Each ANY of the result takes what the next ANY matched."""
    cdef uint32_t result[MAX_CHAIN_LENGTH]
    cdef const uint32_t* old = clitics.points + rule.old.first
    cdef int i, source = 0
    for i in range(rule.new.length):
        result[i] = clitics.points[rule.new.first + i]
        if result[i] == ANY:
            while source < rule.old.length and old[source] != ANY:
                source += 1
            if source == rule.old.length:
                return False
            result[i] = text.at[at + source]
            source += 1
    return splice(text, at, rule.old.length, result, rule.new.length)


cdef int insert(Clitics clitics, const Chain* chain, Text* word, int at) noexcept nogil:
    """Write a chain's pieces at `at`. Returns where they end, or -1 if the word is too long."""
    cdef Run text
    cdef int i
    for i in range(chain.piece_count):
        text = clitics.pieces[chain.first_piece + i].text
        if not splice(word, at, 0, clitics.points + text.first, text.length):
            return -1
        at += text.length
    return at


cdef inline int skip_letters(Alphabet alphabet, const Text* text, int at, int count) noexcept nogil:
    """The index after `count` letters and their marks."""
    while at < text.length and (count or alphabet.kinds[text.at[at]] == MARK):
        count -= alphabet.kinds[text.at[at]] != MARK
        at += 1
    return at


cdef inline int add_piece(
    Clitics clitics, const Piece* piece, Role role, const Text* word, int start, int end, Description* out
) noexcept nogil:
    cdef Segment* segment = add_segment(out, role, keep(out, word.at + start, end - start))
    segment.clitic = string_at(&clitics.strings, piece.name)
    segment.pos = string_at(&clitics.strings, piece.pos)
    segment.features = string_at(&clitics.strings, piece.features)
    return end
