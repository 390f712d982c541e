/* All kernels agree: each path of this CPU gives what the portable one gives. */
#include "freeze/sugeno.h"
#include "support/fixtures.h"
#include "support/nets.h"

SUITE(properties_kernels);

enum { NETS = 400, STAGES = 6, STEPS = 60, WIDEST = 70 };

#define LIST_KIND(kind, number, name) kind,
static const kerf_stage_kind kinds[] = {KERF_STAGES(LIST_KIND)};

typedef struct {
    generator random;
    builder *net;
    indices tame; /* values of about +-1, so that no rounding grows from stage to stage */
    size_t input_count;
} draft;

static size_t up_to(draft *self, size_t most) {
    return 1 + random_below(&self->random, most);
}

static indices choose(draft *self, size_t among, size_t count) {
    indices picked = {0};
    while (picked.count < count) {
        indices_add(&picked, self->tame.items[random_below(&self->random, among)]);
    }
    return picked;
}

static indices any_values(draft *self, size_t count) {
    return choose(self, self->tame.count, count);
}

/* For a stage with a threshold or a pole, where the last bit of its input would show. */
static indices exact_values(draft *self, size_t count) {
    return choose(self, self->input_count, count);
}

/* Enough parameters for any shape here, from `low` to `high`. */
static double *between(draft *self, size_t count, double low, double high) {
    double *values = NEW(double, count);
    for (size_t i = 0; i < count; i++) {
        values[i] = random_uniform(&self->random, low, high);
    }
    return values;
}

static indices add_dense(draft *self, indices in, size_t groups, size_t width,
                         unsigned activation) {
    const size_t rows = in.count / groups + 1;
    const double size = 1.5 / sqrt((double)rows);
    return builder_add(self->net, in,
                       (stage_plan){KERF_DENSE, activation, groups, groups * width,
                                    between(self, rows * groups * width, -size, size)});
}

static indices add_sugeno(draft *self, size_t rule_count) {
    const size_t input_count = up_to(self, random_below(&self->random, 4) ? 4 : 30);
    const size_t shapes = up_to(self, 3); /* a bit for Gaussians, and one for bells */
    sugeno_system fuzzy = sugeno_new(input_count, rule_count);
    for (sugeno_rule *rule = fuzzy.rules; rule < fuzzy.rules + rule_count; rule++) {
        rule->weight = random_uniform(&self->random, 0.2, 1);
        rule->bias = random_normal(&self->random);
        rule->gains = between(self, input_count, -1, 1);
        for (size_t i = 0; i < input_count; i++) {
            const double *sizes = between(self, 2, 0.7, 2);
            rule->sets[i] = (fuzzy_set){(set_shape)(up_to(self, 2) & shapes),
                                        random_normal(&self->random), sizes[0], sizes[1]};
        }
    }
    return indices_range(sugeno_add(self->net, any_values(self, input_count), &fuzzy), 1);
}

static indices add_stage(draft *self, kerf_stage_kind kind) {
    const size_t wide = up_to(self, WIDEST);
    const size_t few = up_to(self, 4);
    const unsigned option = (unsigned)random_below(&self->random, 2);
    stage_plan plan = {kind, .out_count = wide,
                       .parameters = between(self, 3 * (size_t)WIDEST, 0.05, 0.95)};
    switch (kind) {
    case KERF_DENSE:
        return add_dense(self, any_values(self, few * up_to(self, 20)), few, wide, option);
    case KERF_MIX:
        return builder_add_sums(
            self->net, &(weighted_sum){1, any_values(self, wide), between(self, wide, -1, 1)}, 1);
    case KERF_SUGENO:
        return add_sugeno(self, wide);
    case KERF_LAG:
        plan.out_count = few * wide;
        return builder_add(self->net, any_values(self, wide), plan);
    case KERF_HIGHPASS:
    case KERF_PRESLIDING:
        return builder_add(self->net, any_values(self, 1), plan);
    case KERF_NORM:
        plan.size = few;
        return builder_add(self->net, any_values(self, few * wide), plan);
    case KERF_PRODUCT:
        return builder_add(self->net, any_values(self, 2 * wide), plan);
    case KERF_LIMIT:
        return builder_add(self->net, any_values(self, wide), plan);
    case KERF_POWER:
        plan.option = option;
        return builder_add(self->net, exact_values(self, wide), plan);
    case KERF_PIECEWISE:
        plan.size = few;
        return builder_add(self->net, exact_values(self, wide), plan);
    case KERF_BAND:
        plan = (stage_plan){kind, 0, self->input_count / 2, few, plan.parameters};
        return builder_add(self->net, any_values(self, few), plan);
    case KERF_STATE_SPACE: /* stable, since no row of A sums to 1 */
        plan = (stage_plan){kind, 0, few + 4, few, between(self, 200, -0.12, 0.12)};
        return builder_add(self->net, any_values(self, up_to(self, 5)), plan);
    case KERF_ECHO:
        plan = (stage_plan){kind, (unsigned)random_below(&self->random, 5), 16 * up_to(self, 3),
                            few, plan.parameters};
        return builder_add(self->net, any_values(self, 2 * few), plan);
    case KERF_PARK:
        plan.out_count = 2;
        return builder_add(self->net, any_values(self, 3 + option), plan);
    case KERF_PROFILE:
    case KERF_RANGE:
        plan = (stage_plan){kind, 0, 1 + wide, 1, plan.parameters};
        return builder_add(self->net, exact_values(self, 1), plan);
    case KERF_GUARD:
        plan.out_count = 1;
        return builder_add(self->net, exact_values(self, 2), plan);
    }
    fail("add the stage %s to this test", stage_name(kind));
}

/* Every value of every stage is an output, so that no fault hides behind a small weight. */
static buffer random_net(draft *self, size_t first_kind) {
    self->input_count = up_to(self, 6);
    self->net = net_with_inputs(self->input_count);
    self->tame = indices_range(0, self->input_count);
    indices outputs = {0};
    for (size_t s = 0; s < STAGES; s++) {
        const size_t kind = s ? random_below(&self->random, COUNT_OF(kinds)) : first_kind;
        const indices made = add_stage(self, kinds[kind]);
        indices_add_all(&outputs, made);
        indices_add_all(&self->tame, add_dense(self, made, 1, 2, KERF_TANH));
    }
    return net_bytes(self->net, outputs);
}

/* `ranges` has a size for each output, or is NULL for a size of 1. */
static void check_paths(buffer bytes, samples fed, const double *ranges, const char *name) {
    const kerf_net net = runner_open(bytes, name);
    float *outputs = NEW(float, net.output_count);
    float *expected = NEW(float, net.output_count);
    FOR_EACH_PATH(state, bytes) {
        kerf_state *portable = state_on_path(bytes, KERF_PATH_PORTABLE);
        /* A reset must forget this. */
        kerf_step(state, &fed.inputs[net.input_count], outputs);
        kerf_state_reset(state);
        for (size_t r = 0; r < fed.count; r++) {
            const float *inputs = &fed.inputs[r * net.input_count];
            bool agree = kerf_step(state, inputs, outputs) == kerf_step(portable, inputs, expected);
            size_t j = 0;
            for (; agree && j < net.output_count; j += agree) {
                agree = fabsf(outputs[j] - expected[j]) <=
                        1e-4 * fmax(ranges ? ranges[j] : 1, fabsf(expected[j]));
            }
            if (!agree) {
                cr_assert_fail("%s, %s, step %zu, output %zu: %g, not %g", name,
                               kerf_path_name((kerf_path)path), r, j, outputs[j], expected[j]);
            }
        }
    }
}

Test(properties_kernels, on_random_nets_of_every_stage_and_width) {
    for (uint64_t seed = 0; seed < NETS; seed++) {
        const scope trial = scope_begin();
        draft made = {.random = {seed}};
        const buffer bytes = random_net(&made, seed % COUNT_OF(kinds));
        const samples fed = {NEW(float, STEPS *made.input_count), .count = STEPS};
        for (size_t i = 0; i < STEPS * made.input_count; i++) {
            fed.inputs[i] =
                random_below(&made.random, 50) ? (float)random_normal(&made.random) : NAN;
        }
        check_paths(bytes, fed, NULL, text_format("seed %d", (int)seed));
        scope_end(trial);
    }
}

Test(properties_kernels, on_trained_nets) {
    FOR_EACH_FIXTURE(each) {
        check_paths(each->frozen.bytes, fixture_samples(each), each->ranges, each->name);
    }
}
