#include "freeze/frozen.h"

#include "base/file.h"

#include <inttypes.h>
#include <string.h>
#include <sys/stat.h>

enum { MOST_NET_BYTES = 1 << 28 };

static const char *fingerprint_text(const dataset_file *file) {
    return text_format("%016" PRIx64, file->fingerprint);
}

json_t *frozen_plain_notes(const char *kind, const char *summary, const char *config_text) {
    return json_owned(json_pack("{s:s, s:s, s:o, s:o}", "made_by", "kerf " KERF_VERSION, "kind",
                                kind, "summary", json_text(summary), "config",
                                json_text(config_text)));
}

json_t *frozen_notes(const dataset *trained_on, const char *kind, const char *summary) {
    const layout *shared = trained_on->layout;
    json_t *files = json_array();
    for (size_t f = 0; f < trained_on->file_count; f++) {
        const dataset_file *file = &trained_on->files[f];
        json_array_append_new(
            files, json_pack("{s:o, s:I, s:s}", "file", json_text(path_name(file->path)), "rows",
                             (json_int_t)file->rows.count, "fingerprint", fingerprint_text(file)));
    }
    json_t *units = json_array();
    json_t *names = json_array();
    for (size_t i = 0; i < config_signal_count(shared->config); i++) {
        json_array_append_new(names, json_text(shared->file_names[i]));
        json_array_append_new(units, json_text(shared->file_units[i] ? shared->file_units[i] : ""));
    }
    json_t *notes = frozen_plain_notes(kind, summary, shared->config->text);
    json_object_set_new(notes, "trained_on", files);
    json_object_set_new(notes, "file_units", units);
    json_object_set_new(notes, "file_names", names);
    return notes;
}

const char *frozen_note(const frozen_net *from, const char *key) {
    const char *text = json_string_value(json_object_get(from->notes, key));
    return text ? text : "";
}

static layout *read_layout(const frozen_net *from) {
    const config *rules =
        config_parse(text_format("%s (its config)", from->path), frozen_note(from, "config"));
    if (rules->input_count != from->net.input_count ||
        rules->output_count != from->net.output_count - from->net.band_count) {
        fail("%s: its config does not match its inputs and outputs", from->path);
    }
    layout *shared = layout_new(rules);
    const json_t *units = json_object_get(from->notes, "file_units");
    for (size_t i = 0; i < config_signal_count(rules); i++) {
        const char *unit = json_string_value(json_array_get(units, i));
        shared->file_units[i] = text_format("%s", unit ? unit : "");
        const char *name =
            json_string_value(json_array_get(json_object_get(from->notes, "file_names"), i));
        snprintf(shared->file_names[i], KEPT_NAME_BYTES, "%s", name ? name : "");
        rules->signals[i].named = NULL; /* a missing column is now the recording's fault */
    }
    shared->rate_hz = from->net.sample_rate_hz;
    shared->is_settled = true;
    shared->is_imported = json_array_size(json_object_get(from->notes, "trained_on")) == 0;
    return shared;
}

frozen_net frozen_open(buffer bytes, const char *path) {
    frozen_net opened = {.path = path, .bytes = bytes, .net = runner_open(bytes, path)};
    const size_t net_size = ((const kerf_header *)opened.net.bytes)->size;
    if (net_size != bytes.size) {
        fail("%s: the net is damaged: %zu bytes follow its end", path, bytes.size - net_size);
    }
    json_error_t error;
    json_t *notes = json_loads(kerf_net_notes(&opened.net), 0, &error);
    if (!notes) {
        fail("%s: its notes are not JSON: %s", path, error.text);
    }
    opened.notes = json_owned(notes);
    opened.layout = read_layout(&opened);
    return opened;
}

frozen_net frozen_read(const char *path) {
    return frozen_open(file_read(path, MOST_NET_BYTES), path);
}

bool frozen_was_trained_on(const frozen_net *net, const dataset_file *file) {
    const json_t *files = json_object_get(net->notes, "trained_on");
    const char *wanted = fingerprint_text(file);
    for (size_t f = 0; f < json_array_size(files); f++) {
        const char *seen =
            json_string_value(json_object_get(json_array_get(files, f), "fingerprint"));
        if (seen && strcmp(seen, wanted) == 0) {
            return true;
        }
    }
    return false;
}

bool frozen_is_net(const char *path) {
    struct stat file;
    if (stat(path, &file) != 0 || !S_ISREG(file.st_mode)) {
        return false; /* a pipe can be read only once */
    }
    const char *suffix = strrchr(path, '.');
    const scope peeking = scope_begin();
    kerf_header header = {0};
    const size_t size = fread(&header, 1, sizeof header, file_open(path));
    scope_end(peeking);
    /* A text may start with KERF too, but its next bytes make no size that a net can have. */
    return (suffix && text_matches(suffix, ".kerf")) ||
           (size >= sizeof header.magic && header.magic == KERF_MAGIC &&
            header.size < MOST_NET_BYTES / 2);
}
