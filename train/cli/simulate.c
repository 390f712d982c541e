#include "base/table.h"
#include "cli/commands.h"
#include "simulate/correction.h"
#include "simulate/machine.h"
#include "simulate/record.h"
#include "simulate/settings.h"

#include <math.h>

static void print_json(const lathe *job, const correction_trial *trial) {
    json_t *passes = json_array();
    for (size_t p = 0; p < job->pass_count; p++) {
        const turned_size plain = trial->plain.sizes[p];
        const turned_size corrected = trial->corrected.sizes[p];
        json_array_append_new(
            passes, json_pack("{sfsfsfsfsfsf}", "depth", job->passes[p].depth / MM, "diameter",
                              job->passes[p].diameter / MM, "diameter_without", plain.diameter,
                              "diameter_with", corrected.diameter, "z_error_without", plain.z_error,
                              "z_error_with", corrected.z_error));
    }
    json_print(json_pack("{sosfsfsosf}", "passes", passes, "spread_without", trial->plain.spread,
                         "spread_with", trial->corrected.spread, "reduction",
                         json_figure(correction_reduction(trial)), "flagged_share",
                         trial->corrected.flagged_share));
}

static void print_table(const lathe *job, const correction_trial *trial) {
    text_table rows = {0};
    table_row(&rows, "pass\tdepth\tdiameter\twithout\twith\tz error without\twith");
    for (size_t p = 0; p < job->pass_count; p++) {
        const turned_size plain = trial->plain.sizes[p];
        const turned_size corrected = trial->corrected.sizes[p];
        table_row(&rows, "%zu\t%.3f\t%.4f\t%.4f\t%.4f\t%.4f\t%.4f", p + 1,
                  job->passes[p].depth / MM, job->passes[p].diameter / MM, plain.diameter,
                  corrected.diameter, plain.z_error, corrected.z_error);
    }
    puts("Simulated part, in mm, without and with the correction");
    table_print(&rows, 1);
    printf("Spread of diameters: %.4f mm without, %.4f mm with", trial->plain.spread,
           trial->corrected.spread);
    const double share = correction_reduction(trial);
    if (isfinite(share)) {
        printf(", %s %.0f %%", share < 0 ? "up" : "down", 100 * fabs(share));
    }
    putchar('\n');
}

static void run_lathe(const arguments *given, const lathe *job) {
    if (!option_given(given, "--correct")) {
        lathe_record(job, option_text(given, "--output"));
        return;
    }
    const char *path = option_file(given, "--output");
    const frozen_net net = frozen_read(option_text(given, "--correct"));
    const correction_trial trial = correction_try(job, &net, path);
    if (trial.corrected.flagged_share > 0) {
        warn("%s: the net flagged %.3g %% of the steady samples; train it on cuts like these",
             net.path, 100 * trial.corrected.flagged_share);
    }
    (option_given(given, "--json") ? print_json : print_table)(job, &trial);
}

static void run(const arguments *given) {
    if (option_given(given, "--json") && !option_given(given, "--correct")) {
        fail_usage(given, "--json needs --correct; a recording is CSV");
    }
    const double seed = option_number(given, "--seed", 1);
    if (seed < 0 || seed > UINT32_MAX || seed != floor(seed)) {
        fail_usage(given, "--seed is %s; it must be a whole number from 0 to %u",
                   option_text(given, "--seed"), UINT32_MAX);
    }
    const double friction_factor = option_number(given, "--friction", 1);
    if (friction_factor < 0 || friction_factor > 10) {
        fail_usage(given, "--friction is %g; it must be from 0 to 10", friction_factor);
    }
    const node *machine = machine_read(given->operands[0]);
    if (machine_is_lathe(machine)) {
        lathe job = machine_lathe(machine, option_text(given, "--cut"), friction_factor);
        job.in_air = option_given(given, "--air");
        job.seed = (uint64_t)seed;
        run_lathe(given, &job);
        return;
    }
    if (option_given(given, "--correct")) {
        fail("%s: --correct needs a machine with `kind: lathe`", given->operands[0]);
    }
    mill cut = machine_mill(machine, option_text(given, "--cut"), friction_factor);
    cut.in_air = option_given(given, "--air");
    cut.seed = (uint64_t)seed;
    mill_record(&cut, option_text(given, "--output"));
}

const command simulate_command = {
    .name = "simulate",
    .summary = "record a cut on a simulated machine",
    .operands = "MACHINE.yaml",
    .least_operands = 1,
    .most_operands = 1,
    .options =
        {
            {.name = "--cut",
             .value = "NAME",
             .help = "which of the file's cuts (default: the first)"},
            {.name = "--air", .help = "run the same path with no material"},
            {.name = "--seed", .value = "N", .help = "seed of the noise and scatter (default: 1)"},
            {.name = "--friction",
             .value = "FACTOR",
             .help = "scale all friction; 0.7 is a warm machine"},
            {.name = "--correct",
             .value = "NET",
             .help = "on a lathe, print the diameters without and with this net"},
            JSON_OPTION,
            {.name = "--output", .value = "OUT.csv", .help = "write there in place of stdout"},
        },
    .details = "Writes CSV: each axis's current, velocity, position and position command, and the\n"
               "force on the workpiece. A positive force needs a positive current.\n"
               "A lathe gives phase currents, speeds, forces, and the error left on the part.\n"
               "The files in configs/machines explain their settings.",
    .example = "kerf simulate configs/machines/horizontal.yaml --cut B -o b.csv",
    .run = run,
};
