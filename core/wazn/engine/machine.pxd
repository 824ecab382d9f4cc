# What C has no standard way to say. Each has a portable form for the machines that lack the fast one.

from libc.stdint cimport uint8_t, uint16_t, uint32_t, uint64_t

cdef extern from *:
    """
    #include <stdint.h>
    #include <stdlib.h>
    #include <sys/mman.h>
    #if defined(__SSE2__)
    #include <emmintrin.h>
    #endif

    static inline uint64_t wazn_fold_multiply(uint64_t a, uint64_t b) {
        __uint128_t product = (__uint128_t)a * b;
        return (uint64_t)product ^ (uint64_t)(product >> 64);
    }

    static inline int wazn_pairs_in_range(const uint8_t* data, uint16_t first, uint16_t count) {
    #if defined(__SSE2__)
        uint64_t inside = 0;
        for (int half = 0; half < 2; half++) {
            __m128i pairs = _mm_loadu_si128((const __m128i*)data + half);
            pairs = _mm_or_si128(_mm_slli_epi16(pairs, 8), _mm_srli_epi16(pairs, 8));
            pairs = _mm_sub_epi16(pairs, _mm_set1_epi16((short)(first ^ 0x8000)));
            pairs = _mm_cmplt_epi16(pairs, _mm_set1_epi16((short)(count ^ 0x8000)));
            inside |= (uint64_t)_mm_movemask_epi8(pairs) << 16 * half;
        }
        return __builtin_ctzll(~inside);
    #else
        int size = 0;
        while (size < 32 && (uint16_t)((data[size] << 8 | data[size + 1]) - first) < count) size += 2;
        return size;
    #endif
    }

    static inline int wazn_small_letters(const uint8_t* data) {
    #if defined(__SSE2__)
        __m128i bytes = _mm_add_epi8(_mm_loadu_si128((const __m128i*)data), _mm_set1_epi8(0x80 - 'a'));
        return __builtin_ctz(~_mm_movemask_epi8(_mm_cmplt_epi8(bytes, _mm_set1_epi8(-0x80 + 26))));
    #else
        int size = 0;
        while (size < 16 && (uint8_t)(data[size] - 'a') < 26) size++;
        return size;
    #endif
    }

    static inline int wazn_index_among_eight(const uint32_t* values, uint32_t wanted) {
    #if defined(__SSE2__)
        __m128i low = _mm_cmpeq_epi32(_mm_loadu_si128((const __m128i*)values), _mm_set1_epi32(wanted));
        __m128i high = _mm_cmpeq_epi32(_mm_loadu_si128((const __m128i*)values + 1), _mm_set1_epi32(wanted));
        return __builtin_ctz(_mm_movemask_epi8(_mm_packs_epi32(low, high)) | 1 << 16) / 2;
    #else
        unsigned found = 1 << 8;
        for (int i = 0; i < 8; i++) found |= (values[i] == wanted) << i;
        return __builtin_ctz(found);
    #endif
    }

    static inline void* wazn_allocate_huge(size_t size) {
        void* memory = NULL;
        if (posix_memalign(&memory, 2 << 20, size)) return NULL;
    #if defined(MADV_HUGEPAGE)
        madvise(memory, size, MADV_HUGEPAGE);
    #endif
        return memory;
    }
    """
    void prefetch "__builtin_prefetch"(const void* address) noexcept nogil
    # The two halves of the 128-bit product, combined.
    uint64_t fold_multiply "wazn_fold_multiply"(uint64_t a, uint64_t b) noexcept nogil
    # How many of the next 32 bytes are big-endian pairs from `first` on, and less than `count` past it.
    int pairs_in_range "wazn_pairs_in_range"(const uint8_t* data, uint16_t first, uint16_t count) noexcept nogil
    # How many of the next 16 bytes are from a to z, before any other.
    int small_letters "wazn_small_letters"(const uint8_t* data) noexcept nogil
    # Where the value first is, or 8.
    int index_among_eight "wazn_index_among_eight"(const uint32_t* values, uint32_t wanted) noexcept nogil
    # Memory for `free`, on huge pages if the system has them: a random read then seldom misses the TLB.
    void* allocate_huge "wazn_allocate_huge"(size_t size) noexcept nogil
