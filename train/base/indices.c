#include "base/indices.h"

#include "base/random.h"

#include <string.h>

indices indices_range(size_t first, size_t count) {
    indices range = {0};
    for (size_t i = 0; i < count; i++) {
        indices_add(&range, first + i);
    }
    return range;
}

void indices_add(indices *to, size_t index) {
    APPEND(to->items, to->count) = index;
}

void indices_add_all(indices *to, indices more) {
    for (size_t i = 0; i < more.count; i++) {
        indices_add(to, more.items[i]);
    }
}

bool indices_has(indices among, size_t index) {
    for (size_t i = 0; i < among.count; i++) {
        if (among.items[i] == index) {
            return true;
        }
    }
    return false;
}

bool indices_equal(indices a, indices b) {
    return a.count == b.count &&
           (a.count == 0 || memcmp(a.items, b.items, a.count * sizeof *a.items) == 0);
}

indices indices_thinned(indices all, size_t most) {
    indices kept = {0};
    const size_t count = MIN(most, all.count);
    generator jitter = {all.count};
    for (size_t i = 0; i < count; i++) {
        const size_t first = (size_t)((uint64_t)i * all.count / count);
        const size_t end = (size_t)((uint64_t)(i + 1) * all.count / count);
        indices_add(&kept, all.items[first + random_below(&jitter, end - first)]);
    }
    return kept;
}
