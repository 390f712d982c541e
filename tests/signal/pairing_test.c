/* A rigid axis in closed form, recorded by two instruments. */
#include "base/random.h"
#include "pairing/series.h"
#include "signal/dataset.h"
#include "support/support.h"

#include <stdlib.h>

SUITE(signal_pairing);

#define AXES                                                                                       \
    "axes: {x: {current: iq, velocity: v}}\noutputs: [F]\nmodel: {kind: linear}\nband: false\n"
#define PAIR "train: [{drive: drive.csv, force: force.csv}]\n"
#define TRAIN "kerf train c.yaml -o n.kerf"

static double cut(double t) {
    const double depth = fmax(0, fmin(1, fmin(t - 3, 17 - t) / 0.4)) * (1 + 0.3 * sin(0.9 * t));
    return depth * (200 + 120 * sin(2 * M_PI * 40 * t) + 30 * sin(2 * M_PI * 80 * t + 1));
}

static double other_cut(double t) {
    return t > 6 && t < 11 ? 200 + 100 * sin(2 * M_PI * 33 * t) + 90 * sin(7 * t) : 0;
}

static double repeated_cut(double t) {
    return fmod(t, 2) < 1 ? 200 * sin(M_PI * fmod(t, 2)) * (1 + 0.5 * sin(2 * M_PI * 40 * t)) : 0;
}

static double clipped_cut(double t) {
    return fmin(cut(t), 380);
}

/* Friction is larger than the force, and changes sign twelve times. */
static void write_drive(double (*force)(double)) {
    generator noise = {1};
    buffer text = {0};
    buffer_print(&text, "t [s],iq,v\n");
    for (int r = 0; r < 20000; r++) {
        const double t = r / 1000.0;
        const double v = sin(1.9 * t);
        const double load = force(t) + 300 * tanh(v / 0.05) + 40 * v + 20 * cos(1.9 * t);
        buffer_print(&text, "%.3f,%.4f,%.6f\n", t, (load + 3 * random_normal(&noise)) / 100, v);
    }
    write_text("drive.csv", text.bytes);
}

typedef struct {
    double (*force)(double);
    double from_s; /* on the drive's clock */
    double to_s;
    double offset_s;
    double drift;
    double zero_n; /* and a tenth of it each second */
    double gap_s;  /* missing from 8 s on */
} dyno;

/* Column 2 is a dead channel, and column 3 the force flipped. */
static void write_force(dyno made) {
    generator noise = {2};
    buffer text = {0};
    buffer_print(&text, "t [s],dead [N],flipped [N],F [N]\n");
    for (int r = 0; made.from_s + r / 2500.0 < made.to_s; r++) {
        const double t = made.from_s + r / 2500.0;
        const double force = made.force(t) + made.zero_n * (1 + t / 10);
        const double shake = made.force == clipped_cut ? 0 : random_normal(&noise);
        if (t < 8 || t >= 8 + made.gap_s) {
            buffer_print(&text, "%.6f,0,%.2f,%.2f\n", made.offset_s + (1 + made.drift) * t,
                         -force - shake, force + shake);
        }
    }
    write_text("force.csv", text.bytes);
}

static const dataset *load(const char *text) {
    const config *rules = config_read(write_text("c.yaml", text));
    source_list sources = {0};
    config_add_sources(rules, "train", &sources);
    return dataset_for_training(layout_new(rules), sources);
}

static double error_of(const dataset *data) {
    double squares = 0;
    for (size_t r = 0; r < data->row_count; r++) {
        squares += pow(dataset_target(data, r, 0) - cut(data->time_s[r]), 2);
    }
    return sqrt(squares / (double)data->row_count);
}

static const char *messages(const char *config_text) {
    write_text("c.yaml", config_text);
    const outcome run = shell(TRAIN);
    cr_assert_eq(run.status, 0, "%s", run.err);
    return run.err;
}

static double number_after(const char *text, const char *label) {
    assert_contains(text, label);
    return strtod(strstr(text, label) + strlen(label), NULL);
}

Test(signal_pairing, resampling_keeps_what_is_slow_and_removes_what_would_alias) {
    enum { COUNT = 10000 };
    series tones = {.count = COUNT, .width = 2, .values = NEW(double, (size_t)2 * COUNT)};
    double *stamps = NEW(double, COUNT);
    for (size_t r = 0; r < COUNT; r++) {
        stamps[r] = (double)r / 1e4;
        tones.values[2 * r] = sin(2 * M_PI * 380 * stamps[r]);
        tones.values[2 * r + 1] = sin(2 * M_PI * 520 * stamps[r]);
    }
    series_set_clock(&tones, stamps);
    double row[2];
    for (int i = 100; i < 900; i++) {
        cr_assert(series_at(&tones, i * 0.00103, 1000, row));
        assert_near(row[0], sin(2 * M_PI * 380 * i * 0.00103), 1e-3);
        assert_near(row[1], 0, 3e-4);
    }
    cr_assert_not(series_at(&tones, 1.01, 1000, row));
}

Test(signal_pairing, finds_any_offset_and_drift_whatever_the_sign) {
    generator draws = {3};
    write_drive(cut);
    for (int i = 0; i < 4; i++) {
        const dyno made = {cut, random_uniform(&draws, -9, 2), random_uniform(&draws, 18, 30),
                           .offset_s = random_uniform(&draws, -1e5, 1e5),
                           .drift = random_uniform(&draws, -4e-4, 4e-4)};
        write_force(made);
        const char *said = messages(i % 2 ? PAIR AXES "columns: {F: flipped}\n" : PAIR AXES);
        cr_assert(fabs(number_after(said, "offset ") - made.offset_s) < 3e-4,
                  "not %.5f s and %g: %s", made.offset_s, made.drift, said);
        assert_near(number_after(said, "drift "), made.drift * 1e6, 20);
    }
}

Test(signal_pairing, recovers_a_flipped_and_drifting_force_around_a_gap) {
    write_drive(cut);
    write_force((dyno){cut, 1, 19, .offset_s = 50, .drift = 1e-4, .zero_n = 15, .gap_s = 0.5});
    const dataset *data = load(PAIR AXES "columns: {F: {from: 3, scale: -1}}\n");
    cr_assert(error_of(data) < 2, "%g", error_of(data));
    cr_assert_eq(data->stretch_count, 2);
    assert_near((double)data->row_count, 17500, 3);
    assert_near(number_after(messages(PAIR AXES), "force.csv, and "), 500, 2);
}

Test(signal_pairing, keeps_a_marked_gap_in_its_place_when_rows_are_dropped) {
    write_drive(cut);
    write_force((dyno){cut, 2, 19, .offset_s = 0});
    shell_ok("sed '1d; s/,/ /g; s/$/ /; 10002i overrun' drive.csv | cut -d' ' -f2- >drive.txt");
    const dataset *data = load("train: [{drive: drive.txt, force: force.csv, offset: 0}]\n"
                               "rate: 1000\ncolumns: {iq: 1, v: 2}\n" AXES);
    cr_assert_eq(data->stretch_count, 2);
    assert_near(data->time_s[data->stretches[1].first], 10, 1e-9);
}

Test(signal_pairing, takes_a_given_offset_and_rate) {
    write_drive(cut);
    write_force((dyno){cut, -2, 21, .offset_s = 7});
    cr_assert(error_of(load("train: [{drive: drive.csv, force: force.csv, offset: 7}]\n" AXES)) <
              1);
    cr_assert(error_of(load("train: [{drive: {file: drive.csv, format: csv}, offset: 2,\n"
                            "         force: {file: force.csv, rate: 2500}}]\n" AXES)) < 1);
    write_text("c.yaml", "train: [{drive: drive.csv, force: force.csv, offset: 70}]\n" AXES);
    assert_refused(TRAIN, "do not overlap");
}

Test(signal_pairing, refuses_another_cut_and_an_ambiguous_one) {
    write_text("c.yaml", PAIR AXES);
    write_drive(cut);
    write_force((dyno){other_cut, 0, 20, .offset_s = 0});
    assert_refused(TRAIN, "do not match");
    write_drive(repeated_cut);
    write_force((dyno){repeated_cut, 4, 10, .offset_s = 0});
    assert_refused(TRAIN, "ambiguous");
}

static double rmse_at(const char *offset) {
    return number_after(
        shell_ok("kerf eval n.kerf drive.csv --force force.csv --json --offset %s", offset),
        "\"rmse\":");
}

Test(signal_pairing, eval_scores_a_pair) {
    write_drive(cut);
    write_force((dyno){cut, 0, 20, .offset_s = 3});
    messages(PAIR AXES);
    const double found = rmse_at("auto");
    const double wrong = rmse_at("3.0125");
    cr_assert(wrong > 2 * found, "%g and %g", wrong, found);
    cr_assert_eq(shell("kerf eval n.kerf drive.csv --offset 3").status, 2);
}

#define SINGLE                                                                                     \
    "train: [force.csv]\ninputs: [flipped]\noutputs: [F]\ntime: t\nmodel: {kind: linear}\nband: "  \
    "false\n"

Test(signal_pairing, zeroes_and_denoises_a_single_file_only_on_request) {
    write_force((dyno){cut, 0, 20, .zero_n = 15});
    cr_assert(error_of(load(SINGLE)) > 25);
    const dataset *zeroed = load(SINGLE "dynamometer: {zero: true}\n");
    assert_near(error_of(zeroed), 1, 0.05);
    assert_near(error_of(load(SINGLE "dynamometer: {before: 2, after: 2}\n")), 1, 0.05);
    const dataset *denoised = load(SINGLE "dynamometer: {zero: true, denoise: 2}\n");
    cr_assert(error_of(denoised) < 0.7);
    cr_assert_arr_eq(denoised->inputs, zeroed->inputs, zeroed->row_count * sizeof(float));
}

Test(signal_pairing, does_not_zero_on_the_cut_itself) {
    write_force((dyno){cut, 5, 15, .zero_n = 0});
    assert_contains(messages(SINGLE "dynamometer: {zero: true}\n"), "is not zeroed");
}

Test(signal_pairing, warns_of_clipping_and_of_force_in_an_air_cut) {
    write_force((dyno){clipped_cut, 0, 20, .zero_n = 0});
    assert_contains(messages(SINGLE), "F seems clipped at 380");
    write_force((dyno){cut, 0, 20, .zero_n = 0});
    cr_assert_str_empty(messages(SINGLE));
    shell_ok("head -n 20000 force.csv > air.csv");
    assert_contains(messages(SINGLE "air: [air.csv]\n"), "air.csv: is given as an air cut");
}

Test(signal_pairing, finds_the_delay_of_a_real_air_cut) {
    const char *path = shared_file("datasets/ubc-air-cut/Data_Trial_3.mat");
    const char *said = messages(text_format(
        "train: [{drive: '%s', force: '%s'}]\noutputs: [Fx]\nmodel: {kind: linear}\nband: false\n"
        "axes: {x: {current: CurrentXNom, velocity: VelocityXAct}}\n",
        path, path));
    assert_near(number_after(said, "offset "), 0.19, 0.01);
}
