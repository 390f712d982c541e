#include "simulate/record.h"

#include "base/number.h"
#include "simulate/shop_units.h"

static const char mill_header[] = "t [s],iq_x [A],v_x [mm/min],pos_x [mm],cmd_x [mm],"
                                  "iq_y [A],v_y [mm/min],pos_y [mm],cmd_y [mm],F_x [N],F_y [N]\n";

static void write_row(void *to, const mill_sample *sample) {
    FILE *stream = output_stream(to);
    fprintf(stream, "%.12g", sample->time);
    for (size_t i = 0; i < MILL_AXES; i++) {
        const axis_reading *axis = &sample->axes[i];
        fprintf(stream, ",%.5f,%.3f,%.7f,%.7f", axis->current, axis->velocity / MM_PER_MINUTE,
                axis->position / MM, axis->command / MM);
    }
    for (size_t i = 0; i < MILL_AXES; i++) {
        fprintf(stream, ",%.2f", sample->axes[i].force);
    }
    fputc('\n', stream);
    output_check(to);
}

void mill_record(const mill *cut, const char *path) {
    output_file *to = output_open(path);
    fputs(mill_header, output_stream(to));
    mill_run(cut, write_row, to);
    output_commit(to);
}

#define HEADING(index, name, unit, decimals) "," name " [" unit "]"
#define DECIMALS(index, name, unit, decimals) decimals,

output_file *lathe_open_record(const char *path) {
    static const char headings[] = LATHE_COLUMNS(HEADING) "\n";
    output_file *to = output_open(path);
    fputs(&headings[1], output_stream(to));
    return to;
}

void lathe_write_row(output_file *to, const lathe_sample *sample) {
    static const int decimals[] = {LATHE_COLUMNS(DECIMALS)};
    FILE *stream = output_stream(to);
    for (size_t c = 0; c < LATHE_COLUMN_COUNT; c++) {
        const double scale = pow(10, decimals[c]);
        char cell[NUMBER_TEXT_SIZE];
        /* Adding 0 takes the sign off a negative zero. */
        fwrite(cell, 1, number_print(cell, round(sample->columns[c] * scale) / scale + 0), stream);
        fputc(c + 1 < LATHE_COLUMN_COUNT ? ',' : '\n', stream);
    }
    output_check(to);
}

static lathe_shift write_unshifted(void *to, const lathe_sample *sample) {
    lathe_write_row(to, sample);
    return (lathe_shift){0};
}

void lathe_record(const lathe *job, const char *path) {
    output_file *to = lathe_open_record(path);
    lathe_run(job, write_unshifted, to);
    output_commit(to);
}
