#include "base/printable.h"
#include "base/table.h"
#include "cli/inspect.h"
#include "freeze/frozen.h"

#include <stdio.h>

typedef kerf_channel channel_getter(const kerf_net *net, size_t index);

static void add_channels(text_table *table, const kerf_net *net, const char *role,
                         channel_getter *get) {
    for (size_t i = 0; get(net, i).name; i++) {
        const kerf_channel channel = get(net, i);
        table_row(table, "%s %zu\t%s\t%s\t%s\t%s", role, i, printable(channel.name),
                  printable(channel.unit), table_figure(channel.low), table_figure(channel.high));
    }
}

static const char *list_training_files(const frozen_net *of) {
    const json_t *files = json_object_get(of->notes, "trained_on");
    buffer list = {0};
    for (size_t f = 0; f < json_array_size(files); f++) {
        const char *name = json_string_value(json_object_get(json_array_get(files, f), "file"));
        buffer_print(&list, "%s%s", f ? ", " : "", name ? printable(name) : "?");
    }
    return list.bytes ? list.bytes : "nothing that it records";
}

static void print_text(const frozen_net *of) {
    const kerf_net *net = &of->net;
    const kerf_header *file = net->bytes;
    text_table facts = {0};
    table_row(&facts, "model\t%s", printable(frozen_note(of, "summary")));
    table_row(&facts, "made by\t%s, in format %u", printable(frozen_note(of, "made_by")),
              file->version);
    table_row(&facts, "trained on\t%s", list_training_files(of));
    table_row(&facts, "sample rate\t%s",
              net->sample_rate_hz > 0
                  ? text_format("%g Hz, with %s of warm-up", (double)net->sample_rate_hz,
                                inspect_counted(net->warm_up_steps, "step"))
                  : "none: each row stands alone");
    table_row(&facts, "size\t%zu bytes, and %zu for each state", of->bytes.size,
              kerf_state_size(net));
    table_row(&facts, "stages\t%u", file->stage_count);
    table_row(&facts, "runs here on\t%s", kerf_path_name(net->path));
    table_print(&facts, 2);

    text_table channels = {0};
    table_row(&channels, "\tname\tunit\tlow\thigh");
    add_channels(&channels, net, "input", kerf_net_input);
    add_channels(&channels, net, "output", kerf_net_output);
    putchar('\n');
    table_print(&channels, 3);
    const char *details = printable_lines(frozen_note(of, "details"));
    printf("%s%s", details[0] ? "\n" : "", details);
}

static json_t *channels_json(const kerf_net *net, channel_getter *get) {
    json_t *channels = json_array();
    for (size_t i = 0; get(net, i).name; i++) {
        const kerf_channel channel = get(net, i);
        json_array_append_new(channels,
                              json_pack("{s:o, s:o, s:f, s:f}", "name", json_text(channel.name),
                                        "unit", json_text(channel.unit), "low", (double)channel.low,
                                        "high", (double)channel.high));
    }
    return channels;
}

static void print_json(const frozen_net *of) {
    const kerf_net *net = &of->net;
    const kerf_header *file = net->bytes;
    json_print(json_pack(
        "{s:s, s:I, s:f, s:I, s:I, s:I, s:o, s:o, s:I, s:O}", "format", "kerf net", "version",
        (json_int_t)file->version, "rate_hz", (double)net->sample_rate_hz, "warm_up_steps",
        (json_int_t)net->warm_up_steps, "bytes", (json_int_t)of->bytes.size, "state_bytes",
        (json_int_t)kerf_state_size(net), "inputs", channels_json(net, kerf_net_input), "outputs",
        channels_json(net, kerf_net_output), "band_count", (json_int_t)net->band_count, "notes",
        of->notes));
}

void inspect_net(const char *path, bool as_json) {
    const frozen_net net = frozen_read(path);
    (as_json ? print_json : print_text)(&net);
}
