# Polynomials as bit vectors (bit f is the coefficient of the monomial with mask f),
# and the substitutions of LTA(m,2) on them.

cdef enum:
    VARIABLES = 22
    GENERATORS = VARIABLES * (VARIABLES + 1) >> 1
    CODE_VARIABLES = 14  # weights and path metrics are 16-bit

MAX_VARIABLES = VARIABLES
MAX_COUNTED_VARIABLES = CODE_VARIABLES

# LACKING[i] marks the masks in a word that lack the variable x_i.
cdef word[6] LACKING = [
    0x5555555555555555ULL, 0x3333333333333333ULL, 0x0F0F0F0F0F0F0F0FULL,
    0x00FF00FF00FF00FFULL, 0x0000FFFF0000FFFFULL, 0x00000000FFFFFFFFULL,
]

# The substitution x_i -> x_i + rows[i], where bit 0 of a row is 1 and bit j + 1 is x_j.
cdef struct Map:
    uint32_t moved  # the variables whose row is not zero
    uint32_t rows[VARIABLES]


cdef inline int words_for(int variables) noexcept nogil:
    return 1 << (variables - 6) if variables > 6 else 1


cdef inline bint get_bit(const word* bits, int position) noexcept nogil:
    return bits[position >> 6] >> (position & 63) & 1


cdef inline void flip_bit(word* bits, int position) noexcept nogil:
    bits[position >> 6] ^= <word> 1 << (position & 63)


cdef inline word low_bits(int count) noexcept nogil:
    return (<word> 1 << count) - 1 if count < 64 else ~<word> 0


cdef inline int top_bit(const word* bits, int words) noexcept nogil:
    """The highest position that is set, or -1."""
    cdef int w
    for w in range(words - 1, -1, -1):
        if bits[w]:
            return 64 * w + highest_bit(bits[w])
    return -1


cdef inline void copy_words(word* target, const word* source, int words) noexcept nogil:
    memcpy(target, source, words * sizeof(word))


cdef inline word times_variable(word terms, int j) noexcept nogil:
    """Multiply by x_j for j < 6, or by 1 for j = -1."""
    if j < 0:
        return terms
    return (terms ^ terms << (1 << j)) & ~LACKING[j]


cdef inline void substitute(word* p, int words, int i, int j) noexcept nogil:
    """x_i -> x_i + x_j for j < i, that is P += x_j dP/dx_i. The constant is j = -1."""
    cdef int w, step, raised
    if i < 6:
        for w in range(words):
            p[w] ^= times_variable(p[w] >> (1 << i) & LACKING[i], j)
        return
    step = w = 1 << (i - 6)
    raised = 1 << (j - 6) if j >= 6 else 0
    while w < words:
        p[w ^ step | raised] ^= p[w] if raised else times_variable(p[w], j)
        w = (w + 1) | step


cdef inline void apply_map(const Map* g, word* p, int words) noexcept nogil:
    # Lowest variable first, so that nothing is substituted twice.
    cdef uint32_t moved = g.moved, row
    cdef int i
    while moved:
        i = lowest_bit(moved)
        moved &= moved - 1
        row = g.rows[i]
        while row:
            substitute(p, words, i, lowest_bit(row) - 1)
            row &= row - 1


cdef inline void compose(Map* result, const Map* first, const Map* then) noexcept nogil:
    """The map that acts on polynomials as ``first`` and then ``then``. It may replace ``first``."""
    cdef uint32_t moved = first.moved | then.moved, row, inner
    cdef int i
    result[0] = first[0]
    result.moved = 0
    while moved:
        i = lowest_bit(moved)
        moved &= moved - 1
        row = result.rows[i] ^ then.rows[i]
        inner = result.rows[i] >> 1 & then.moved
        while inner:
            row ^= then.rows[lowest_bit(inner)]
            inner &= inner - 1
        result.rows[i] = row
        result.moved |= <uint32_t> (row != 0) << i


cdef inline word moebius_word(word bits, int variables) noexcept nogil:
    cdef int i
    for i in range(min(variables, 6)):
        bits ^= (bits & LACKING[i]) << (1 << i)
    return bits


cdef inline void moebius(word* p, int variables) noexcept nogil:
    """Turn coefficients into the truth table, or back."""
    cdef int words = words_for(variables), w, step = 1
    for w in range(words):
        p[w] = moebius_word(p[w], variables)
    while step < words:
        w = step
        while w < words:
            p[w] ^= p[w ^ step]
            w = (w + 1) | step
        step *= 2


cdef inline word even_bits(word bits) noexcept nogil:
    cdef int i
    bits &= LACKING[0]
    for i in range(5):
        bits = (bits | bits >> (1 << i)) & LACKING[i + 1]
    return bits


cdef inline void split_halves(const word* p, int words, word* at_zero, word* at_one) noexcept nogil:
    """Restrict P to x_0 = 0 and to x_0 = 1."""
    cdef int w
    for w in range(words):
        if w % 2 == 0:
            at_zero[w >> 1] = at_one[w >> 1] = 0
        at_zero[w >> 1] |= even_bits(p[w]) << 32 * (w & 1)
        at_one[w >> 1] |= even_bits(p[w] ^ p[w] >> 1) << 32 * (w & 1)


cdef inline uint32_t variables_in(const word* p, int words) noexcept nogil:
    cdef uint32_t used = 0
    cdef word merged = 0
    cdef int w
    for w in range(words):
        if p[w]:
            merged |= p[w]
            used |= w << 6
    for w in range(6):
        used |= <uint32_t> (merged & ~LACKING[w] != 0) << w
    return used


cdef Map* read_maps(Heap heap, maps, int variables) except NULL:
    if not 0 <= variables <= VARIABLES or len(maps) > GENERATORS:
        raise ValueError(f"the engine handles at most {VARIABLES} variables")
    cdef Map* result = <Map*> heap.take(len(maps) * sizeof(Map))
    cdef int i
    for index, rows in enumerate(maps):
        for i in range(variables):
            if rows[i] >> (i + 1):
                raise ValueError("a map must be lower triangular")
            result[index].rows[i] = rows[i]
            result[index].moved |= <uint32_t> (rows[i] != 0) << i
    return result


cdef tuple rows_of(const Map* g, int variables):
    return tuple([g.rows[i] for i in range(variables)])
