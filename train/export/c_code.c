#include "export/c_code.h"

#include "base/embedded.h"
#include "base/file.h"
#include "base/number.h"
#include "base/output.h"
#include "base/random.h"
#include "export/template.h"

#include <ctype.h>
#include <math.h>
#include <string.h>
#include <sys/stat.h>

enum { SELF_TEST_STEPS = 6, FLOATS_PER_LINE = 6 };
#define SELF_TEST_TOLERANCE 1e-4F
/* An imported net may know no range; a wider one than this says so. */
#define MOST_KNOWN_RANGE 1e9F

extern const embedded_file runtime_sources[];

static const struct {
    const char *name;
    kerf_flags value;
} flags[] = {{"WARMING_UP", KERF_WARMING_UP},
             {"OUT_OF_RANGE", KERF_OUT_OF_RANGE},
             {"INPUT_NOT_FINITE", KERF_INPUT_NOT_FINITE},
             {"OVERFLOW", KERF_OVERFLOW},
             {"AT_REST", KERF_AT_REST}};

static const char *whole(size_t number) {
    return text_format("%zu", number);
}

static void print_float(buffer *to, float value) {
    char digits[NUMBER_TEXT_SIZE];
    const int length = (int)number_print_float(digits, value);
    const bool is_whole =
        !memchr(digits, '.', (size_t)length) && !memchr(digits, 'e', (size_t)length);
    buffer_print(to, "%.*s%sf", length, digits, is_whole ? ".0" : "");
}

static const char *float_list(const float *values, size_t count, const char *indent) {
    buffer list = {0};
    for (size_t i = 0; i < count; i++) {
        buffer_print(&list, "%s", i % FLOATS_PER_LINE ? " " : i ? text_format("\n%s", indent) : "");
        print_float(&list, values[i]);
        buffer_print(&list, "%s", i + 1 < count ? "," : "");
    }
    return list.bytes;
}

typedef struct {
    buffer text;
    const char **included;
    size_t included_count;
} amalgam;

/* Appends one of the runtime's headers, with those that it includes in their places, each once. */
static void include_header(amalgam *to, const char *name) {
    const char *line = embedded_text(runtime_sources, name);
    for (size_t i = 0; line && i < to->included_count; i++) {
        line = strcmp(to->included[i], name) == 0 ? NULL : line;
    }
    APPEND(to->included, to->included_count) = name;
    for (size_t length; line && *line; line += length) {
        length = strcspn(line, "\n") + 1;
        const char *const directive = "#include \"";
        if (strncmp(line, directive, strlen(directive)) == 0) {
            const char *path = line + strlen(directive);
            include_header(to, path_name(text_copy(path, strcspn(path, "\""))));
        } else {
            buffer_append(&to->text, line, length);
        }
    }
}

static const char *needed_kernels(const kerf_header *file) {
    amalgam kernels = {0};
    include_header(&kernels, "sample.h");
    for (size_t s = 0; s < file->stage_count; s++) {
        include_header(&kernels, text_format("%s.h", stage_name(kerf_stages(file)[s].kind)));
    }
    return kernels.text.bytes;
}

static const char *list_ports(const kerf_header *file) {
    buffer list = {0};
    for (size_t i = 0; i < (size_t)file->input_count + file->output_count; i++) {
        const kerf_port *port = &kerf_ports(file)[i];
        buffer_print(&list, "    {0, 0, %u, %s},\n", port->value,
                     float_list((const float[]){port->low, port->high}, 2, ""));
    }
    return list.bytes;
}

static void list_stages(const kerf_header *file, buffer *constants, buffer *calls) {
    buffer_append(constants, "", 0);
    buffer_append(calls, "", 0);
    for (size_t s = 0; s < file->stage_count; s++) {
        const kerf_stage *stage = &kerf_stages(file)[s];
        buffer_print(
            constants,
            "    static const kerf_stage stage_%zu = {%u, %u, %u, %u, %u, %u, %u, %u, %u};\n", s,
            stage->kind, stage->option, stage->size, stage->in, stage->in_count, stage->out,
            stage->out_count, stage->memory, stage->parameters);
        buffer_print(calls, "    %s_run(&stage_%zu, &step);\n", stage_name(stage->kind), s);
    }
}

static float known_range(kerf_channel channel) {
    return channel.high - channel.low < MOST_KNOWN_RANGE ? channel.high - channel.low : 1;
}

/* Steps the runtime itself through samples near the middle of the training range. */
static const char *list_samples(const kerf_net *net) {
    kerf_state *state = runner_state(net);
    const size_t width = net->input_count + 2 * (size_t)net->output_count;
    float *row = NEW(float, width);
    float *outputs = row + net->input_count;
    generator random = {1};
    buffer list = {0};
    for (size_t t = 0; t < SELF_TEST_STEPS; t++) {
        for (size_t i = 0; i < net->input_count; i++) {
            const kerf_channel input = kerf_net_input(net, i);
            row[i] = (input.low + input.high) / 2 +
                     known_range(input) * (float)random_uniform(&random, 0.05, 0.15);
        }
        kerf_step(state, row, outputs);
        for (size_t j = 0; j < net->output_count; j++) {
            outputs[net->output_count + j] =
                SELF_TEST_TOLERANCE * (known_range(kerf_net_output(net, j)) + fabsf(outputs[j]));
        }
        buffer_print(&list, "        {%s},\n", float_list(row, width, "         "));
    }
    return list.bytes;
}

static const char *list_channels(const kerf_net *net, bool of_inputs) {
    buffer list = {0};
    for (size_t i = 0; i < (of_inputs ? net->input_count : net->output_count); i++) {
        const kerf_channel channel = (of_inputs ? kerf_net_input : kerf_net_output)(net, i);
        const char *label = text_with_unit(channel.name, channel.unit);
        const char *range =
            of_inputs ? text_format(", %g to %g", (double)channel.low, (double)channel.high) : "";
        buffer_print(&list, " *   %zu  %s\n", i, c_comment_text(text_format("%s%s", label, range)));
    }
    return list.bytes;
}

static const char *upper_case(const char *name) {
    char *upper = text_format("%s", name);
    for (char *letter = upper; *letter; letter++) {
        *letter = (char)toupper((unsigned char)*letter);
    }
    return upper;
}

c_code c_code_generate(const frozen_net *net, const char *name) {
    const kerf_header *file = net->net.bytes;
    buffer flag_macros = {0};
    buffer flag_values = {0};
    for (size_t i = 0; i < COUNT_OF(flags); i++) {
        buffer_print(&flag_macros, "#define %s_%s %uu\n", upper_case(name), flags[i].name,
                     flags[i].value);
        buffer_print(&flag_values, "    KERF_%s = %u%s\n", flags[i].name, flags[i].value,
                     i + 1 < COUNT_OF(flags) ? "," : "");
    }
    buffer stages = {0};
    buffer calls = {0};
    list_stages(file, &stages, &calls);
    const size_t parameter_count = file->parameter_count - KERF_SPARE_FLOATS;
    // clang-format off
    const char *const *pairs = NAMES(
        "name", name, "NAME", upper_case(name),
        "version", KERF_VERSION, "summary", c_comment_text(frozen_note(net, "summary")),
        "inputs", list_channels(&net->net, true), "outputs", list_channels(&net->net, false),
        "input_count", whole(file->input_count), "output_count", whole(file->output_count),
        "band_count", whole(file->band_count), "rate", float_list(&file->sample_rate_hz, 1, ""),
        "memory_count", whole(MAX(file->memory_count, 1)), "value_count", whole(file->value_count),
        "value_bytes", whole(sizeof(float) * (file->value_count + (size_t)KERF_SPARE_FLOATS)),
        "warm_up_steps", whole(file->warm_up_steps), "parameter_count", whole(parameter_count),
        "flags", flag_macros.bytes, "flag_values", flag_values.bytes,
        "kernels", needed_kernels(file), "ports", list_ports(file),
        "parameters", text_format("    %s\n", float_list(kerf_parameters(file), MAX(parameter_count, 1), "    ")),
        "stages", stages.bytes, "calls", calls.bytes, "samples", list_samples(&net->net));
    // clang-format on
    return (c_code){template_fill("net.h.in", pairs), template_fill("net.c.in", pairs)};
}

void export_c(const frozen_net *net, const char *path) {
    const size_t length = strlen(path);
    if (length < 3 || strcmp(path + length - 2, ".c") != 0 ||
        strpbrk(path_name(path), "\"\\?\n\r")) {
        fail("%s: the name must end in .c, and be one that #include can take", path);
    }
    const char *header_path = text_format("%.*sh", (int)length - 1, path);
    /* The user named only the source, and an earlier export would have left both. */
    struct stat old;
    if (lstat(header_path, &old) == 0 && lstat(path, &old) != 0) {
        fail("%s: is there already, and the export's header would replace it; delete it, or choose "
             "another name",
             header_path);
    }
    const c_code code = c_code_generate(net, c_name_of_path(path));
    const char *body = text_format("#include \"%s\"\n\n%s", path_name(header_path), code.source);
    file_write(header_path, code.header, strlen(code.header));
    file_write(path, body, strlen(body));
}
