/* Stands in for a controller. Each line of stdin is a sample, with spaces between the inputs, and
 * is answered with the outputs and the flags. The line "load NET" changes nets. */
#include "swap.h"

#include <errno.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_CHANNELS = 64, LINE_SIZE = 4096 };

static swapper nets;

static bool same_channel(kerf_channel a, kerf_channel b) {
    return strcmp(a.name, b.name) == 0 && strcmp(a.unit, b.unit) == 0;
}

static bool interchangeable(const kerf_net *a, const kerf_net *b) {
    bool same = a->input_count == b->input_count && a->output_count == b->output_count &&
                a->sample_rate_hz == b->sample_rate_hz;
    for (size_t i = 0; same && i < a->input_count; i++) {
        same = same_channel(kerf_net_input(a, i), kerf_net_input(b, i));
    }
    for (size_t i = 0; same && i < a->output_count; i++) {
        same = same_channel(kerf_net_output(a, i), kerf_net_output(b, i));
    }
    return same;
}

/* Returns NULL, or why the net is refused. */
static const char *offer_net(FILE *file) {
    slot *spare = swap_spare(&nets);
    if (!spare) {
        return "another net is still warming up";
    }
    const size_t size = fread(spare->bytes, 1, sizeof spare->bytes, file);
    if (!feof(file)) {
        return "it is unreadable, or too large for a slot";
    }
    kerf_status status = kerf_net_open(&spare->net, spare->bytes, size);
    if (status == KERF_OK) {
        status = kerf_state_init(&spare->state, &spare->net, spare->memory, sizeof spare->memory);
    }
    if (status != KERF_OK) {
        return kerf_status_text(status);
    }
    if (nets.live && !interchangeable(&nets.live->net, &spare->net)) {
        return "its columns, units or sample rate differ from the running net's";
    }
    swap_offer(&nets, spare);
    return NULL;
}

static bool load(const char *path) {
    FILE *file = fopen(path, "rb");
    const char *refusal = file ? offer_net(file) : strerror(errno);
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
