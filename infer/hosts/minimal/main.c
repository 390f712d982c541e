/* Stands in for a controller. Each line of stdin is a sample, with spaces between the inputs, and
 * is answered with the outputs and the flags. The line "load NET" changes nets. */
#include "swap.h"

#include <errno.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_CHANNELS = 64, LINE_SIZE = 4096 };

static swapper nets;

static bool load(const char *path) {
    FILE *file = fopen(path, "rb");
    const char *refusal = file ? swap_load(&nets, file) : strerror(errno);
    if (refusal) {
        fprintf(stderr, "%s: refused: %s\n", path, refusal);
    }
    if (file) {
        fclose(file);
    }
    return !refusal;
}

static bool answer(const char *line) {
    const kerf_net *net = &nets.live->net;
    float inputs[MOST_CHANNELS];
    float outputs[MOST_CHANNELS];
    for (size_t i = 0; i < net->input_count; i++) {
        char *end = NULL;
        inputs[i] = strtof(line, &end);
        if (end == line) {
            return false;
        }
        line = end;
    }
    if (line[strspn(line, " \t\r")]) {
        return false;
    }
    const kerf_flags flags = swap_step(&nets, inputs, outputs);
    for (size_t j = 0; j < net->output_count; j++) {
        printf("%.9g ", (double)outputs[j]);
    }
    printf("%u\n", (unsigned)flags);
    fflush(stdout);
    return true;
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fputs("usage: minimal NET <SAMPLES\n", stderr);
        return 2;
    }
    if (!load(argv[1])) {
        return 1;
    }
    if (nets.live->net.input_count > MOST_CHANNELS || nets.live->net.output_count > MOST_CHANNELS) {
        fprintf(stderr, "%s: has over %d inputs or outputs\n", argv[1], MOST_CHANNELS);
        return 1;
    }
    char line[LINE_SIZE];
    for (size_t number = 1; fgets(line, sizeof line, stdin); number++) {
        line[strcspn(line, "\n")] = '\0';
        if (strncmp(line, "load ", strlen("load ")) == 0) {
            load(line + strlen("load "));
        } else if (!answer(line)) {
            fprintf(stderr, "stdin:%zu: expected one number for each input\n", number);
            return 1;
        }
    }
    return ferror(stdin) || ferror(stdout);
}
