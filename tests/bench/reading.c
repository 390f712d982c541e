/* Writes a CSV file of 100 MB, reads it with kerf and with an fgets and strtod loop, and compares
 * the CPU times. */
#include "base/file.h"
#include "base/output.h"
#include "base/random.h"
#include "recording/recording.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { FILE_BYTES = 100000000, COLUMNS = 8, ROUNDS = 3, LINE_BYTES = 1024 };

/* The conversion and precision of printf(). */
typedef struct {
    const char *path;
    char conversion;
    int digits;
} table;

static int write_number(FILE *to, const table *as, double value) {
    if (as->conversion == 'f') {
        return fprintf(to, "%.*f", as->digits, value);
    }
    return fprintf(to, as->conversion == 'e' ? "%.*e" : "%.*g", as->digits, value);
}

static void write_table(const table *as) {
    static const double sizes[COLUMNS] = {0, 5, 5, 200, 200, 10, 500, 500};
    output_file *file = output_open(as->path);
    FILE *to = output_stream(file);
    generator random = {1};
    long bytes = fprintf(to, "t,iq_x,iq_y,v_x,v_y,iq_s,F_x,F_y\n");
    for (int row = 0; bytes < FILE_BYTES; row++) {
        for (int i = 0; i < COLUMNS; i++) {
            const double value = i ? sizes[i] * random_normal(&random) : row / 1000.0;
            bytes += write_number(to, as, value) + 1;
            fputc(i + 1 < COLUMNS ? ',' : '\n', to);
        }
        output_check(file);
    }
    output_commit(file);
}

/* Any one value that differs, in any bit, changes the digest. */
static uint64_t digest_with(uint64_t digest, double value) {
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return ((digest << 7 | digest >> 57) ^ bits) * 0x9E3779B97F4A7C15;
}

static uint64_t read_by_kerf(const char *path) {
    uint64_t digest = 0;
    for (recording *from = recording_open(path, NULL); recording_next(from);) {
        for (size_t i = 0; i < COLUMNS; i++) {
            digest = digest_with(digest, recording_number(from, i));
        }
    }
    return digest;
}

static uint64_t read_by_strtod(const char *path) {
    uint64_t digest = 0;
    FILE *from = file_open(path);
    char line[LINE_BYTES];
    for (bool is_header = true; fgets(line, sizeof line, from); is_header = false) {
        char *at = line;
        for (size_t i = 0; !is_header && i < COLUMNS; i++, at++) {
            digest = digest_with(digest, strtod(at, &at));
        }
    }
    return digest;
}

static uint64_t run_timed(uint64_t (*reader)(const char *), const char *path, double *least_s) {
    const scope reading = scope_begin();
    const clock_t start = clock();
    const uint64_t digest = reader(path);
    *least_s = fmin(*least_s, (double)(clock() - start) / CLOCKS_PER_SEC);
    scope_end(reading);
    return digest;
}

static void compare(void *context) {
    const table *file = context;
    write_table(file);
    double kerf_s = INFINITY;
    double strtod_s = INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
        if (run_timed(read_by_kerf, file->path, &kerf_s) !=
            run_timed(read_by_strtod, file->path, &strtod_s)) {
            fail("%s: the values differ from those of strtod", file->path);
        }
    }
    printf("%%.%d%c\tkerf %.3f s, strtod %.3f s: %.2f times faster\n", file->digits,
           file->conversion, kerf_s, strtod_s, strtod_s / kerf_s);
}

int main(int count, char **arguments) {
    if (count != 4) {
        fputs("usage: bench_reading OUT.csv f|e|g DIGITS\n", stderr);
        return 2;
    }
    table file = {arguments[1], *arguments[2], (int)strtol(arguments[3], NULL, 10)};
    const char *message = job_try(compare, &file);
    if (message) {
        fprintf(stderr, "%s\n", message);
    }
    return message != NULL;
}
