#include "support/recordings.h"

#include "base/random.h"
#include "recording/recording.h"

enum { DAMAGED_COPIES = 200, MOST_FIXTURE_BYTES = 1 << 20 };

const char *table_text(const char *path) {
    char *text = text_format("%s", shell_ok("kerf convert %s", path));
    for (char *end = text; (end = strchr(end, '\n'));) {
        *end = end[1] ? ' ' : '\0';
    }
    return text;
}

void check_column(const char *path, const char *name, size_t count, double first, double last) {
    recording *from = recording_open(path, NULL);
    const size_t index = recording_find(from, name);
    cr_assert_neq(index, NO_COLUMN, "%s", name);
    size_t seen = 0;
    double value = NAN;
    while (recording_next(from)) {
        value = recording_number(from, index);
        if (seen++ == 0) {
            assert_near(value, first, 1e-12);
        }
    }
    cr_assert_eq(seen, count);
    assert_near(value, last, 1e-12);
}

static void read_through(void *path) {
    const scope reading = scope_begin();
    for (recording *from = recording_open(path, NULL); recording_next(from);) {
    }
    scope_end(reading);
}

void check_survives_damage(const char *path) {
    generator random = {1};
    size_t refused = 0;
    for (size_t i = 0; i < DAMAGED_COPIES; i++) {
        const scope trying = scope_begin();
        buffer copy = file_read(path, MOST_FIXTURE_BYTES);
        copy.bytes[random_below(&random, copy.size)] = (char)random_bits(&random);
        write_bytes("damaged", copy.bytes, i % 4 ? copy.size : random_below(&random, copy.size));
        const char *message = job_try_quietly(read_through, "damaged");
        cr_assert(!message || strncmp(message, "damaged:", 8) == 0, "%s", message);
        refused += message != NULL;
        scope_end(trying);
    }
    cr_assert_gt(refused, 0);
}
