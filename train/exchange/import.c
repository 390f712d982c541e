#include "exchange/import.h"

#include "base/file.h"
#include "exchange/imported.h"

#include <string.h>

/* The inputs or the outputs. */
typedef struct {
    const char *role; /* "input" */
    kerf_channel *channels;
    size_t count;
} signal_list;

static imported read_model(const char *path, double rate_hz) {
    const entry_list file = entries_read(path);
    if (strncmp(file.head->key, "FANN_", strlen("FANN_")) == 0) {
        return fann_import(file, rate_hz);
    }
    if (!text_matches(file.head->key, "[System]")) {
        entry_fail(file.head, "neither a FANN net, which starts with FANN_FLO, nor a .fis file, "
                              "which starts with [System]");
    }
    return fis_import(file, rate_hz);
}

static void take_names(const char *path, signal_list to, const char *names) {
    size_t count = 0;
    for (char *rest = text_format("%s", names); rest; count++) {
        char *name = strsep(&rest, ",");
        name += strspn(name, " ");
        if (!name[0]) {
            fail("--%ss holds an empty name", to.role);
        }
        if (count < to.count) {
            to.channels[count].name = name;
        }
    }
    if (count != to.count) {
        fail("%s: its %ss number %zu, but --%ss names %zu", path, to.role, to.count, to.role,
             count);
    }
}

/* A net's ranges are never empty. */
static void mend_ranges(signal_list signals) {
    for (kerf_channel *own = signals.channels; own < signals.channels + signals.count; own++) {
        if (own->low >= own->high) {
            own->low = -UNKNOWN_RANGE;
            own->high = UNKNOWN_RANGE;
        }
    }
}

/* Returns whether the names are all made up. */
static bool name_signals(const char *path, signal_list signals, const char *names) {
    if (names) {
        take_names(path, signals, names);
    }
    size_t made_up = 0;
    for (size_t i = 0; i < signals.count; i++) {
        if (!signals.channels[i].name[0]) {
            signals.channels[i].name = text_format("%s%zu", signals.role, i + 1);
            made_up++;
        }
    }
    return made_up == signals.count;
}

static const char *signal_name(const imported *model, size_t index) {
    return index < model->input_count ? model->inputs[index].name
                                      : model->outputs[index - model->input_count].name;
}

static void check_names(const char *path, const imported *model) {
    for (size_t i = 0; i < model->input_count + model->values.count; i++) {
        for (size_t earlier = 0; earlier < i; earlier++) {
            if (text_matches(signal_name(model, i), signal_name(model, earlier))) {
                fail("%s: two signals are named \"%s\"; name them with --inputs and --outputs",
                     path, signal_name(model, i));
            }
        }
    }
}

static json_t *names_json(signal_list signals) {
    json_t *names = json_array();
    for (size_t i = 0; i < signals.count; i++) {
        json_array_append_new(names, json_text(signals.channels[i].name));
    }
    return names;
}

/* The first `count` signals come from the columns of their own numbers. */
static json_t *columns_in_order(const imported *model, size_t count) {
    json_t *columns = json_object();
    for (size_t i = 0; i < count; i++) {
        json_object_set_new(columns, signal_name(model, i), json_integer((json_int_t)i + 1));
    }
    return columns;
}

static frozen_net make_net(const char *path, import_settings settings) {
    const imported model = read_model(path, settings.rate_hz);
    const signal_list inputs = {"input", model.inputs, model.input_count};
    const signal_list outputs = {"output", model.outputs, model.values.count};
    const bool inputs_are_unnamed = name_signals(path, inputs, settings.inputs);
    const bool outputs_are_unnamed = name_signals(path, outputs, settings.outputs);
    check_names(path, &model);
    mend_ranges(inputs);
    mend_ranges(outputs);

    /* The config is written as JSON, which is YAML too, and keeps any name as text. */
    json_t *rules = json_owned(
        json_pack("{s:o, s:o}", "inputs", names_json(inputs), "outputs", names_json(outputs)));
    if (settings.rate_hz > 0) {
        json_object_set_new(rules, "rate", json_real(settings.rate_hz));
    }
    if (inputs_are_unnamed) {
        const size_t count = inputs.count + (outputs_are_unnamed ? outputs.count : 0);
        json_object_set_new(rules, "columns", columns_in_order(&model, count));
        warn("%s: names no inputs, so the net takes a recording's columns in order, from the "
             "first, even if that is the time; pick others with --inputs",
             path);
    }
    const char *summary = text_format("%s, imported from %s", model.summary, path_name(path));
    const char *notes = json_to_text(frozen_plain_notes(model.kind, summary, json_to_text(rules)));
    return frozen_open(
        builder_freeze(model.net, (net_outputs){model.values, model.outputs, 0, notes}), path);
}

typedef struct {
    const char *path;
    import_settings settings;
    frozen_net made;
} import_job;

static void run_import(void *handle) {
    import_job *job = handle;
    job->made = make_net(job->path, job->settings);
}

frozen_net import_net(const char *path, import_settings settings) {
    import_job job = {path, .settings = settings};
    const char *fault = job_try(run_import, &job);
    if (fault && strncmp(fault, path, strlen(path)) != 0) { /* the builder knows no file */
        fail("%s: cannot be made into a net: %s", path, fault);
    }
    if (fault) {
        fail("%s", fault);
    }
    return job.made;
}
