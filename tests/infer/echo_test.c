#include "support/nets.h"

SUITE(infer_echo);

enum { DELAY = 5, PERIODS = 128, STEPS = 1500 };
#define SHARE 0.02
#define PLAIN_WEIGHT 10
#define NOISE 1.5

typedef struct {
    double truth[STEPS];
    float now[STEPS]; /* three steps late, as a drive feels it */
    float hindsight[STEPS];
} signals;

static signals *late_estimates(double (*force)(double t)) {
    signals *made = NEW(signals, 1);
    for (int t = 0; t < STEPS; t++) {
        made->truth[t] = force(t);
        made->now[t] = (float)force(t - 3);
        made->hindsight[t] = (float)force(t - DELAY);
    }
    return made;
}

static buffer echo_net(void) {
    builder *net = net_with_inputs(2);
    const stage_plan plan = {KERF_ECHO, DELAY, PERIODS, 1, (double[]){SHARE, PLAIN_WEIGHT, NOISE}};
    return net_bytes(net, builder_add(net, indices_range(0, 2), plan));
}

static float *run_echo(kerf_state *state, const signals *in) {
    float *out = NEW(float, STEPS);
    for (int t = 0; t < STEPS; t++) {
        kerf_step(state, (float[]){in->now[t], in->hindsight[t]}, &out[t]);
    }
    return out;
}

static double late_error(const float *estimates, const signals *of) {
    double squares = 0;
    for (int t = STEPS / 2; t < STEPS; t++) {
        squares += pow(estimates[t] - of->truth[t], 2);
    }
    return sqrt(2 * squares / STEPS);
}

static double at(const float *values, int t) {
    return t < 0 ? 0 : values[t];
}

static double *reference(const signals *in) {
    double *out = NEW(double, STEPS);
    double losses[PERIODS] = {0};
    double plain = 0;
    for (int t = 0; t < STEPS; t++) {
        const double seen = in->hindsight[t];
        plain += SHARE * (1e-5 + pow((seen - at(in->now, t - DELAY)) / NOISE, 2) - plain);
        double sums[3] = {0};
        for (int p = 0; p < PERIODS; p++) {
            const double miss = (seen - at(in->hindsight, t - DELAY - p)) / NOISE;
            losses[p] += SHARE * (1e-5 + miss * miss - losses[p]);
            const double weight = pow(fmax(1e-4, fmin(1e4, plain / losses[p])), 4);
            sums[0] += weight;
            sums[1] += weight * at(in->now, t - DELAY - p);
            sums[2] += weight * at(in->hindsight, t - p);
        }
        const double change = fmax(-NOISE, fmin(NOISE, in->now[t] - sums[1] / sums[0]));
        out[t] = in->now[t] + (sums[2] - sums[1] - change * sums[0]) / (sums[0] + PLAIN_WEIGHT);
    }
    return out;
}

static double teeth(double t) {
    return 3 * fmax(0, sin(2 * M_PI * t / 37.3));
}

Test(infer_echo, it_matches_double_precision_and_undoes_the_lag_of_a_repeating_force) {
    const signals *in = late_estimates(teeth);
    const double *expected = reference(in);
    const buffer bytes = echo_net();
    FOR_EACH_PATH(state, bytes) {
        const float *out = run_echo(state, in);
        for (int t = 0; t < STEPS; t++) {
            assert_near(out[t], expected[t], 2e-5);
        }
        cr_assert_lt(late_error(out, in), 0.05 * late_error(in->now, in));
    }
}

static double wander(double t) {
    return sin(t * t * 1e-4 + 40 * sin(t / 90)) + sin(t / 3.1 + 9 * sin(t / 31));
}

Test(infer_echo, a_force_that_does_not_repeat_is_left_about_as_it_was) {
    const signals *in = late_estimates(wander);
    const float *out = run_echo(state_on_path(echo_net(), KERF_PATH_PORTABLE), in);
    cr_assert_lt(late_error(out, in), 1.1 * late_error(in->now, in));
}

static double crash(double t) {
    return teeth(t) + (t >= 1000 ? 6 : 0);
}

Test(infer_echo, a_sudden_large_change_shows_at_once) {
    const signals *in = late_estimates(crash);
    const float *out = run_echo(state_on_path(echo_net(), KERF_PATH_PORTABLE), in);
    assert_near(out[1003], in->truth[1003], NOISE + 0.1);
}
