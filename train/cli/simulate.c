#include "cli/commands.h"
#include "simulate/machine.h"
#include "simulate/record.h"

#include <math.h>

static void run(const arguments *given) {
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
        lathe_record(&job, option_text(given, "--output"));
        return;
    }
    simulation cut = machine_mill(machine, option_text(given, "--cut"), friction_factor);
    cut.in_air = option_given(given, "--air");
    cut.seed = (uint64_t)seed;
    simulation_record(&cut, option_text(given, "--output"));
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
            {.name = "--seed", .value = "N", .help = "seed of the sensors' noise (default: 1)"},
            {.name = "--friction",
             .value = "FACTOR",
             .help = "scale all friction; 0.7 is a warm machine"},
            {.name = "--output", .value = "OUT.csv", .help = "write here in place of stdout"},
        },
    .details = "Writes CSV: each axis's current, velocity, position and position command, and the\n"
               "force on the workpiece. A positive force needs a positive current.\n"
               "The files in configs/machines explain their settings.",
    .example = "kerf simulate configs/machines/horizontal.yaml --cut B -o b.csv",
    .run = run,
};
