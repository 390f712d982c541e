/* The Sugeno stage, on each path that this CPU has, against the textbook formula in double. */
#include "freeze/sugeno.h"
#include "support/nets.h"

SUITE(infer_sugeno);

enum { MOST_INPUTS = 6 };

/* `family` 0 has Gaussians, 1 bells, and 2 both, with inputs that rules ignore. */
static sugeno_system random_system(generator *random, size_t rule_count, size_t family) {
    const sugeno_system system = sugeno_new(1 + random_below(random, MOST_INPUTS), rule_count);
    for (size_t r = 0; r < rule_count; r++) {
        sugeno_rule *rule = &system.rules[r];
        rule->weight = r % 5 == 4 ? 0 : random_uniform(random, 0.1, 1);
        rule->bias = random_uniform(random, -1, 1);
        rule->gains = random_weights(random, system.input_count, 1);
        for (size_t i = 0; i < system.input_count; i++) {
            rule->sets[i].shape = (set_shape)(family < 2 ? family + 1 : random_below(random, 3));
            rule->sets[i].centre = random_uniform(random, -2, 2);
            rule->sets[i].width = random_uniform(random, 0.5, 2);
            rule->sets[i].slope = random_uniform(random, 0.5, 4);
        }
    }
    return system;
}

static double membership(fuzzy_set set, double x) {
    const double distance = fabs(x - set.centre) / set.width;
    if (set.shape == SET_NONE) {
        return 1;
    }
    return set.shape == SET_BELL ? 1 / (1 + pow(distance, 2 * set.slope))
                                 : exp(-distance * distance / 2);
}

static double reference(const sugeno_system *system, const float *in) {
    double weighted = 0;
    double total = 0;
    for (size_t r = 0; r < system->rule_count; r++) {
        double strength = system->rules[r].weight;
        double consequent = system->rules[r].bias;
        for (size_t i = 0; i < system->input_count; i++) {
            strength *= membership(system->rules[r].sets[i], in[i]);
            consequent += system->rules[r].gains[i] * in[i];
        }
        weighted += strength * consequent;
        total += strength;
    }
    return weighted / total;
}

static buffer frozen(const sugeno_system *system) {
    builder *net = net_with_inputs(system->input_count);
    const size_t out = sugeno_add(net, indices_range(0, system->input_count), system);
    return net_bytes(net, indices_range(out, 1));
}

Test(infer_sugeno, matches_double_precision_at_every_rule_count) {
    generator random = {1};
    for (size_t trial = 0; trial < 210; trial++) {
        const sugeno_system system = random_system(&random, 1 + trial / 3, trial % 3);
        const buffer bytes = frozen(&system);
        FOR_EACH_PATH(state, bytes) {
            for (size_t sample = 0; sample < 8; sample++) {
                float in[MOST_INPUTS];
                for (size_t i = 0; i < system.input_count; i++) {
                    in[i] = (float)(sample ? random_uniform(&random, -3, 3)
                                           : system.rules[0].sets[i].centre);
                }
                float out = 0;
                kerf_step(state, in, &out);
                assert_near(out, reference(&system, in), 2e-5);
            }
        }
    }
}

Test(infer_sugeno, far_from_every_centre_the_nearest_rule_holds) {
    for (set_shape shape = SET_GAUSSIAN; shape <= SET_BELL; shape++) {
        const sugeno_system system = sugeno_new(1, 3);
        for (size_t r = 0; r < 3; r++) {
            system.rules[r].sets[0] = (fuzzy_set){shape, 4.0 * (double)r - 4, 1e-3, 50};
            system.rules[r].bias = (double)r + 1;
        }
        const buffer bytes = frozen(&system);
        FOR_EACH_PATH(state, bytes) {
            float out = 0;
            cr_assert_eq(kerf_step(state, (float[]){9}, &out), KERF_OK);
            assert_near(out, 3, 1e-6);
            cr_assert_eq(kerf_step(state, (float[]){-9}, &out), KERF_OK);
            assert_near(out, 1, 1e-6);
        }
    }
}

Test(infer_sugeno, overflow_in_distances_or_in_junk_lanes_leaves_it_finite) {
    const sugeno_system system = sugeno_new(1, 3);
    for (size_t r = 0; r < 3; r++) {
        system.rules[r].sets[0] = (fuzzy_set){r ? SET_GAUSSIAN : SET_BELL, 3e38, 1e-30, 1e37};
        system.rules[r].bias = 5;
    }
    const buffer bytes = frozen(&system);
    FOR_EACH_PATH(state, bytes) {
        float out = 0;
        cr_assert_eq(kerf_step(state, (float[]){9}, &out), KERF_OK);
        assert_near(out, 5, 1e-6);
    }
}

Test(infer_sugeno, the_system_can_be_read_back) {
    generator random = {2};
    for (size_t family = 0; family < 3; family++) {
        const sugeno_system system = random_system(&random, 7, family);
        const kerf_header *file = (const kerf_header *)frozen(&system).bytes;
        const sugeno_system read = sugeno_read(file, kerf_stages(file));
        cr_assert(read.rule_count == 7 && read.input_count == system.input_count);
        for (size_t r = 0; r < 7; r++) {
            const sugeno_rule *rule = &system.rules[r];
            assert_near(read.rules[r].weight, rule->weight, 1e-6);
            assert_near(read.rules[r].bias, rule->bias, 1e-6);
            for (size_t i = 0; i < system.input_count; i++) {
                cr_assert_eq(read.rules[r].sets[i].shape, rule->sets[i].shape);
                assert_near(read.rules[r].gains[i], rule->gains[i], 1e-6);
                assert_near(membership(read.rules[r].sets[i], 0.7), membership(rule->sets[i], 0.7),
                            1e-6);
            }
        }
    }
}
