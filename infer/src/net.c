#include "paths/paths.h"
#include "validate.h"

_Static_assert(sizeof(kerf_header) == 44 && sizeof(kerf_port) == 20 && sizeof(kerf_stage) == 20,
               "the structs must lie in memory as they do in the file");

static kerf_path fastest_path(void) {
    kerf_path path = KERF_PATH_NEON;
    while (!kerf_step_on(path)) { /* a CPU's faster paths have the higher numbers */
        path = (kerf_path)(path - 1);
    }
    return path;
}

kerf_status kerf_net_open(kerf_net *net, const void *bytes, size_t size) {
    if (!net || !bytes) {
        return KERF_NULL_ARGUMENT;
    }
    if ((uintptr_t)bytes % sizeof(float)) {
        return KERF_MISALIGNED;
    }
    const kerf_status status = kerf_validate(bytes, size);
    if (status != KERF_OK) {
        return status;
    }
    const kerf_header *file = bytes;
    net->input_count = file->input_count;
    net->output_count = file->output_count;
    net->band_count = file->band_count;
    net->warm_up_steps = file->warm_up_steps;
    net->sample_rate_hz = file->sample_rate_hz;
    net->path = fastest_path();
    net->bytes = bytes;
    return KERF_OK;
}

static kerf_channel channel_at(const kerf_net *net, size_t first, size_t count, size_t index) {
    if (index >= count) {
        return (kerf_channel){NULL, "", 0, 0};
    }
    const kerf_port *port = &kerf_ports(net->bytes)[first + index];
    const char *text = kerf_text(net->bytes);
    return (kerf_channel){text + port->name, text + port->unit, port->low, port->high};
}

kerf_channel kerf_net_input(const kerf_net *net, size_t index) {
    return channel_at(net, 0, net->input_count, index);
}

kerf_channel kerf_net_output(const kerf_net *net, size_t index) {
    return channel_at(net, net->input_count, net->output_count, index);
}

const char *kerf_net_notes(const kerf_net *net) {
    return kerf_text(net->bytes);
}

const char *kerf_status_text(kerf_status status) {
    switch (status) {
    case KERF_OK:
        return "no error";
    case KERF_NULL_ARGUMENT:
        return "an argument is NULL";
    case KERF_MISALIGNED:
        return "the memory is not aligned to KERF_ALIGNMENT";
    case KERF_NOT_A_NET:
        return "not a kerf net";
    case KERF_TRUNCATED:
        return "the net is truncated";
    case KERF_DAMAGED:
        return "the net is damaged: its checksum does not match";
    case KERF_TOO_NEW:
        return "the net needs a newer kerf";
    case KERF_MALFORMED:
        return "the net breaks the format's rules";
    case KERF_MEMORY_TOO_SMALL:
        return "the memory is smaller than kerf_state_size()";
    case KERF_UNSUPPORTED_CPU:
        return "not supported on this CPU";
    }
    return "unknown status";
}
