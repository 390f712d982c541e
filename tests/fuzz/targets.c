/* libFuzzer's entry. $KERF_FUZZ names a row of `targets`, or else a recording format. */
#include "targets.h"

#include "base/file.h"
#include "cuts/plan.h"
#include "exchange/import.h"
#include "fit/estimator.h"
#include "simulate/machine.h"
#include "store/cut_file.h"

#include <fcntl.h>
#include <sanitizer/common_interface_defs.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_CELLS = 20000 };

static const char *target_name;

void require(bool holds, const char *claim) {
    if (!holds) {
        __sanitizer_report_error_summary(claim);
        abort();
    }
}

/* Written over and then cut to size: emptying it first would make ext4 wait for the disk. */
void put_input(const void *bytes, size_t size) {
    const int file = open(FUZZ_INPUT, O_WRONLY | O_CREAT, S_IRUSR | S_IWUSR);
    require(write(file, bytes, size) == (ssize_t)size && ftruncate(file, (off_t)size) == 0 &&
                close(file) == 0,
            "the working folder takes a file");
}

static void fuzz_config(void) {
    const config *from = config_read_with_optional_outputs(FUZZ_INPUT);
    /* A pattern with a slash, plain or escaped, could send glob() through the whole disk. */
    if (!strpbrk(from->text, "/\\")) {
        source_list sources = {0};
        config_add_sources(from, "train", &sources);
        config_add_sources(from, "air", &sources);
    }
    estimator_for(from->model);
    static const char *const units[] = {"A", "mm/min", "rpm", "mm", ""};
    layout *seen = layout_new(from);
    for (size_t i = 0; i < config_signal_count(from); i++) {
        seen->file_units[i] = units[i % COUNT_OF(units)];
    }
    plan_read(seen);
}

static void fuzz_machine(void) {
    const node *machine = machine_read(FUZZ_INPUT);
    if (machine_is_lathe(machine)) {
        machine_lathe(machine, NULL, 1);
    } else {
        machine_mill(machine, NULL, 1);
    }
}

static void fuzz_import(void) {
    import_net(FUZZ_INPUT, (import_settings){0});
}

static void fuzz_cuts(void) {
    cut_file_read(recording_open(FUZZ_INPUT, NULL), &(cut_reading){0});
}

/* CSV is what detection ends on, so that target goes through every format's detection. */
void fuzz_recording(void) {
    recording *from =
        recording_open(FUZZ_INPUT, text_matches(target_name, "csv") ? NULL : target_name);
    const size_t width = recording_column_count(from);
    require(width > 0, "a recording has columns");
    recording_time_column(from);
    for (size_t cells = 0; cells < MOST_CELLS && recording_next(from); cells += width) {
        require(strstr(recording_place(from), FUZZ_INPUT), "a row's place names the file");
        for (size_t i = 0; i < width; i++) {
            double value = 0;
            recording_try_number(from, i, &value);
            require(recording_text(from, i), "a cell has a text");
        }
    }
    recording_find(from, recording_column(from, width - 1)->name);
}

static const struct {
    const char *name;
    void (*run)(void);
} targets[] = {{"net", fuzz_net},     {"config", fuzz_config}, {"machine", fuzz_machine},
               {"fann", fuzz_import}, {"fis", fuzz_import},    {"cuts", fuzz_cuts},
               {"hdf5", fuzz_hdf5}};

static void run_target(void *unused) {
    (void)unused;
    void (*run)(void) = fuzz_recording;
    for (size_t i = 0; i < COUNT_OF(targets); i++) {
        run = strcmp(targets[i].name, target_name) == 0 ? targets[i].run : run;
    }
    run();
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    target_name = getenv("KERF_FUZZ");
    require(target_name, "KERF_FUZZ names the target");
    put_input(bytes, size);
    const scope trying = scope_begin();
    const char *message = job_try_quietly(run_target, NULL);
    if (message) {
        /* For seeds, which must be read, and for replaying a finding. */
        printf("refused: %s\n", message);
        require(strstr(message, FUZZ_INPUT), text_format("a refusal names the file: %s", message));
    }
    scope_end(trying);
    return 0;
}
