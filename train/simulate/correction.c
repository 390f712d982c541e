#include "simulate/correction.h"

#include "base/output.h"
#include "signal/units.h"
#include "simulate/record.h"
#include "simulate/shop_units.h"

#define COLUMN_NAME(index, name, unit, decimals) name,
#define COLUMN_UNIT(index, name, unit, decimals) unit,
static const char *const column_names[] = {LATHE_COLUMNS(COLUMN_NAME)};
static const char *const column_units[] = {LATHE_COLUMNS(COLUMN_UNIT)};

/* A value is taken from this place, and multiplied. */
typedef struct {
    size_t from;
    double factor;
} wire;

typedef struct {
    kerf_state *state;
    size_t input_count;
    wire *input_wires;
    wire shift_wires[LATHE_SLIDES];
    float *inputs;
    float *outputs;
} controller;

typedef struct {
    controller *control; /* may be NULL */
    output_file *record; /* may be NULL */
    turned_size *sums;
    double *counts;
    double flagged;
} gauge;

static double conversion(const frozen_net *net, const char *name, const char *from,
                         const char *to) {
    const double factor = unit_factor(from, to);
    if (isnan(factor)) {
        fail("%s: %s cannot be converted from %s to %s", net->path, name, from, to);
    }
    return factor;
}

/* A controller knows the columns before the forces. */
static wire input_wire(const frozen_net *net, size_t input) {
    const signal_rule *rule = &net->layout->config->signals[input];
    const char *unit = net->layout->file_units[input];
    for (size_t c = 0; c < LATHE_F_C && !rule->is_position; c++) {
        if (text_matches(rule->from, column_names[c])) {
            return (wire){c, rule->scale *
                                 conversion(net, rule->from, column_units[c], unit ? unit : "")};
        }
    }
    fail("%s: the net reads \"%s\", which the lathe's controller lacks; it has %s", net->path,
         rule->from, text_join(column_names, LATHE_F_C, ", "));
}

/* The origin moves against the error. A slide with no estimate stays. */
static wire shift_wire(const frozen_net *net, const char *name) {
    for (size_t j = 0; j < net->net.output_count; j++) {
        const kerf_channel output = kerf_net_output(&net->net, j);
        if (text_matches(output.name, name)) {
            return (wire){j, -MM * conversion(net, name, output.unit, "mm")};
        }
    }
    return (wire){0};
}

static controller connect_net(const frozen_net *net, double rate) {
    const size_t count = net->net.input_count;
    const controller made = {.state = runner_state(&net->net),
                             .input_count = count,
                             .input_wires = NEW(wire, count),
                             .shift_wires = {shift_wire(net, "e_x"), shift_wire(net, "e_z")},
                             .inputs = NEW(float, count),
                             .outputs = NEW(float, net->net.output_count)};
    if (made.shift_wires[LATHE_X].factor == 0) {
        fail("%s: the net has no output e_x, so it cannot correct a diameter", net->path);
    }
    if (net->net.sample_rate_hz > 0 && fabs(net->net.sample_rate_hz / rate - 1) > 1e-3) {
        fail("%s: the net runs at %g Hz, and the lathe at %g Hz", net->path,
             (double)net->net.sample_rate_hz, rate);
    }
    for (size_t i = 0; i < count; i++) {
        made.input_wires[i] = input_wire(net, i);
    }
    return made;
}

static kerf_flags step_net(controller *control, const double *columns, lathe_shift *shift) {
    for (size_t i = 0; i < control->input_count; i++) {
        const wire in = control->input_wires[i];
        control->inputs[i] = (float)(in.factor * columns[in.from]);
    }
    const kerf_flags flags = kerf_step(control->state, control->inputs, control->outputs);
    for (size_t s = 0; s < LATHE_SLIDES; s++) {
        const wire out = control->shift_wires[s];
        shift->along[s] = out.factor * control->outputs[out.from];
    }
    return flags;
}

static lathe_shift take_sample(void *context, const lathe_sample *sample) {
    gauge *self = context;
    const double *columns = sample->columns;
    lathe_shift shift = {0};
    const bool is_flagged = self->control && step_net(self->control, columns, &shift) != KERF_OK;
    if (self->record) {
        lathe_write_row(self->record, sample);
    }
    if (sample->is_steady) {
        self->sums[sample->pass].diameter += columns[LATHE_DIAMETER] + 2 * columns[LATHE_E_X];
        self->sums[sample->pass].z_error += columns[LATHE_E_Z];
        self->counts[sample->pass]++;
        self->flagged += is_flagged;
    }
    return shift;
}

static turned_part turn(const lathe *job, controller *control, output_file *record) {
    gauge taken = {control, record, NEW(turned_size, job->pass_count), NEW(double, job->pass_count),
                   0};
    lathe_run(job, take_sample, &taken);
    double lowest = INFINITY;
    double highest = -INFINITY;
    double count = 0;
    for (size_t p = 0; p < job->pass_count; p++) {
        turned_size *size = &taken.sums[p];
        size->diameter /= taken.counts[p];
        size->z_error /= taken.counts[p];
        lowest = fmin(lowest, size->diameter - job->passes[p].diameter / MM);
        highest = fmax(highest, size->diameter - job->passes[p].diameter / MM);
        count += taken.counts[p];
    }
    return (turned_part){taken.sums, highest - lowest, taken.flagged / count};
}

correction_trial correction_try(const lathe *job, const frozen_net *net, const char *path) {
    for (size_t p = 0; p < job->pass_count; p++) {
        if (job->passes[p].slide != LATHE_Z) {
            fail("pass %zu is a facing pass, which leaves no diameter to correct", p + 1);
        }
    }
    controller control = connect_net(net, job->rate);
    output_file *record = path ? lathe_open_record(path) : NULL;
    const correction_trial trial = {turn(job, NULL, NULL), turn(job, &control, record)};
    if (record) {
        output_commit(record);
    }
    return trial;
}
