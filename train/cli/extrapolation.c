#include "cli/extrapolation.h"

#include "base/printable.h"
#include "base/table.h"
#include "base/text.h"
#include "freeze/builder.h"

/* Some calibrations have a band of their own, which takes no notice of the range. */
static bool band_widens(const kerf_net *net) {
    const kerf_header *file = net->bytes;
    for (size_t s = 0; s < file->stage_count; s++) {
        if (kerf_stages(file)[s].kind == KERF_BAND) {
            return true;
        }
    }
    return false;
}

static const char *list_inputs(const net_reach *seen) {
    buffer list = {0};
    for (const input_reach *each = seen->inputs; each < seen->inputs + seen->input_count; each++) {
        if (each->rows_outside) {
            buffer_print(&list, "  %s spans %s to %s, against %s to %s in training\n",
                         printable(text_with_unit(each->trained.name, each->trained.unit)),
                         table_figure(each->low), table_figure(each->high),
                         table_figure(each->trained.low), table_figure(each->trained.high));
        }
    }
    /* A friction profile is the only stage that raises the flag by itself. */
    return list.size ? list.bytes : "  the cut outlasts the air cut that the net stores\n";
}

const char *extrapolation_text(const kerf_net *net, const net_reach *seen) {
    return text_format("%s %% of the rows (%zu of %zu) are outside the training range:\n%s"
                       "There the estimate is an extrapolation%s; those rows have flag %d.\n"
                       "To cover them, add a cut like this one to the config, and train again.",
                       table_figure(100.0 * (double)seen->rows_flagged / (double)seen->rows),
                       seen->rows_flagged, seen->rows, list_inputs(seen),
                       band_widens(net) ? ", and its band widens" : "", KERF_OUT_OF_RANGE);
}

json_t *extrapolation_json(const net_reach *seen) {
    json_t *list = json_array();
    for (const input_reach *each = seen->inputs; each < seen->inputs + seen->input_count; each++) {
        if (each->rows_outside) {
            json_array_append_new(list, json_pack("{s:o, s:o, s:I, s:f, s:f, s:f, s:f}", "name",
                                                  json_text(each->trained.name), "unit",
                                                  json_text(each->trained.unit), "rows",
                                                  (json_int_t)each->rows_outside, "low",
                                                  (double)each->low, "high", (double)each->high,
                                                  "trained_low", (double)each->trained.low,
                                                  "trained_high", (double)each->trained.high));
        }
    }
    return list;
}
