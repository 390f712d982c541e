/* An estimate never depends on a later sample: so the answers to the start of a recording are the
 * start of the answers to all of it, bit for bit. */
#include "support/fixtures.h"
#include "support/nets.h"

SUITE(properties_causal);

enum { SEEDS = 2, LEAST_ROWS = 6 };

static const char *write_start(const char *name, sheet whole, generator *random) {
    whole.rows = LEAST_ROWS + random_below(random, whole.rows - LEAST_ROWS);
    return write_text(name, sheet_text(whole));
}

Test(properties_causal, in_kerf_run_through_gaps_slower_channels_and_bad_samples) {
    generator random = {1};
    FOR_EACH_FIXTURE(each) {
        for (int seed = 0; seed < SEEDS; seed++) {
            const sheet input = sheet_roughened(fixture_clean_input(each), &random);
            sheet_spoil(input, &random);
            const char *run = text_format("kerf run '%s'", each->frozen.path);
            const char *all = shell_ok("%s %s", run, write_text("all.csv", sheet_text(input)));
            const char *start = shell_ok("%s %s", run, write_start("start.csv", input, &random));
            cr_assert(sheet_parse(start).rows > 0 && strncmp(all, start, strlen(start)) == 0,
                      "%s, seed %d", each->name, seed);
        }
    }
}

typedef struct {
    const fixture *net;
    const char *path;
    run_result result;
    size_t rows;
} batch;

static void run_batch(void *context) {
    batch *job = context;
    const dataset *data = dataset_for_scoring(job->net->frozen.layout,
                                              (source_list){&(source){.path = job->path}, 1});
    job->result = runner_run(&job->net->frozen.net, data);
    job->rows = data->row_count;
}

/* Training and `kerf eval` hold a whole recording in memory, where the future is within reach. */
Test(properties_causal, over_a_recording_in_memory) {
    generator random = {2};
    FOR_EACH_FIXTURE(each) {
        for (int seed = 0; seed < 5 * SEEDS; seed++) {
            const sheet input = sheet_roughened(fixture_clean_input(each), &random);
            batch all = {each, write_text("all.csv", sheet_text(input))};
            batch start = {each, write_start("start.csv", input, &random)};
            const char *failure = job_try_quietly(run_batch, &all);
            failure = failure ? failure : job_try_quietly(run_batch, &start);
            cr_assert_null(failure, "%s, seed %d: %s", each->name, seed, failure);
            const size_t size = start.rows * start.result.width * sizeof(float);
            cr_assert(size > 0 && memcmp(all.result.cells, start.result.cells, size) == 0 &&
                          memcmp(all.result.flags, start.result.flags,
                                 start.rows * sizeof(kerf_flags)) == 0,
                      "%s, seed %d", each->name, seed);
        }
    }
}

/* A controller's next samples may lie just after this one, within reach of a vector's load. */
Test(properties_causal, in_a_step_on_every_path) {
    FOR_EACH_FIXTURE(each) {
        const kerf_net *net = &each->frozen.net;
        const samples fed = fixture_samples(each);
        float *alone = NEW(float, net->input_count + KERF_SPARE_FLOATS);
        float *outputs = NEW(float, 2 * (size_t)net->output_count);
        float *blind_outputs = outputs + net->output_count;
        FOR_EACH_PATH(state, each->frozen.bytes) {
            kerf_state *blind = state_on_path(each->frozen.bytes, (kerf_path)path);
            for (size_t r = 0; r < fed.count; r++) {
                const float *inputs = &fed.inputs[r * net->input_count];
                memcpy(alone, inputs, net->input_count * sizeof(float));
                cr_assert(
                    kerf_step(state, inputs, outputs) == kerf_step(blind, alone, blind_outputs) &&
                        memcmp(outputs, blind_outputs, net->output_count * sizeof(float)) == 0,
                    "%s, path %d, row %zu", each->name, path, r);
            }
        }
    }
}
