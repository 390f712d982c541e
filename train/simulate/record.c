#include "simulate/record.h"

#include "base/file.h"
#include "simulate/settings.h"

static void write_header(FILE *stream, const simulation *cut) {
    fputs("t [s]", stream);
    for (size_t i = 0; i < SIMULATED_AXES; i++) {
        const char *name = cut->axis_names[i];
        fprintf(stream, ",iq_%s [A],v_%s [mm/min],pos_%s [mm],cmd_%s [mm]", name, name, name, name);
    }
    for (size_t i = 0; i < SIMULATED_AXES; i++) {
        fprintf(stream, ",F_%s [N]", cut->axis_names[i]);
    }
    fputc('\n', stream);
}

static void write_row(void *to, const simulated_sample *sample) {
    FILE *stream = output_stream(to);
    fprintf(stream, "%.12g", sample->time);
    for (size_t i = 0; i < SIMULATED_AXES; i++) {
        const axis_reading *axis = &sample->axes[i];
        fprintf(stream, ",%.5f,%.3f,%.7f,%.7f", axis->current, axis->velocity / MM_PER_MINUTE,
                axis->position / MM, axis->command / MM);
    }
    for (size_t i = 0; i < SIMULATED_AXES; i++) {
        fprintf(stream, ",%.2f", sample->axes[i].force);
    }
    fputc('\n', stream);
    output_check(to);
}

void simulation_record(const simulation *cut, const char *path) {
    output_file *to = output_open(path);
    write_header(output_stream(to), cut);
    simulation_run(cut, write_row, to);
    output_commit(to);
}
