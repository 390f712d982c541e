/* A training config. A net keeps its config's text, so that it reads later files the same way. */
#ifndef KERF_CONFIG_CONFIG_H
#define KERF_CONFIG_CONFIG_H

#include "base/indices.h"
#include "config/node.h"

enum { MOST_SIGNALS = 256 };

#define NO_COMMAND SIZE_MAX

/* The choices for a model's `servo`. Only the second reads the axes' commands. */
#define SERVO_MODELS NAMES("none", "full")

/* How one signal comes from a recording. */
typedef struct {
    const char *name;
    const char *from; /* the column's name or 1-based number */
    double scale;
    const char *unit;       /* after scaling; NULL to keep the file's */
    double rated;           /* the value at 100 %, for a file that gives per cent; 0 unless given */
    const char *stands_for; /* the name of the current whose first phase this is; or NULL */
    bool is_angle;          /* wrapped to one turn */
    bool is_position;       /* the net gets its rate of change */
    const node *named;      /* where the config names the column; NULL without a config */
} signal_rule;

typedef struct {
    const char *name;
    size_t current; /* indices among the inputs */
    size_t velocity;
    size_t command; /* the position command's rate; NO_COMMAND unless the model uses it */
} axis_rule;

/* A current that the net computes from raw phases. */
typedef struct {
    enum { PHASES_D, PHASES_Q, PHASES_RMS, PHASES_RANGE } kind;
    indices parts; /* inputs: the phases, then any angle. The first has the current's own place. */
    double pole_pairs;
    double angle_offset_deg; /* electrical */
    double window_s;
    double smoothing_s; /* 0 for none */
    const node *named;
} phase_rule;

/* What the net reports: one measured force, or the resultant of several. */
typedef struct {
    const char *name;
    indices targets;
} output_rule;

#define MOST_DRIFT_PPM 1e4

/* The forces of a cut, where another instrument recorded them. */
typedef struct {
    const char *path;
    const char *format;      /* NULL to detect it */
    const signal_rule *time; /* NULL: the config's time column, or else the file's own */
    double rate_hz;          /* 0 unless given, in place of any time column */
    double offset_s; /* its stamp less the drive's, at the drive's first row; NAN to find it */
    double drift;    /* how much the offset grows in a second; NAN to find it with the offset */
} force_source;

typedef struct {
    const char *path;
    bool is_air;        /* nothing is cut, so the forces are 0 and the file need not hold them */
    const char *format; /* NULL to detect it */
    const force_source *force; /* NULL where the file holds the forces too */
} source;

typedef struct {
    source *items;
    size_t count;
} source_list;

typedef struct {
    const char *path;
    const char *text;
    const node *root;
    signal_rule *signals; /* the inputs in the net's order, then the targets */
    size_t input_count;
    size_t extra_count;  /* the last inputs, which are no features: commands, further phases */
    size_t target_count; /* the measured forces, which the estimators fit */
    output_rule *outputs;
    size_t output_count;
    axis_rule *axes;
    size_t axis_count;
    phase_rule *phases;
    size_t phase_count;
    const signal_rule *time;  /* NULL: look for it in each file */
    const signal_rule *group; /* may be NULL */
    double rate_hz;           /* 0 unless given */
    const node *model;        /* may be NULL */
    uint64_t seed;
} config;

const config *config_read(const char *path);
const config *config_parse(const char *path, const char *text);

/* For finding cuts, which needs no force. */
const config *config_read_with_optional_outputs(const char *path);

/* The recordings under "train", "air" or "test", with patterns expanded. */
void config_add_sources(const config *from, const char *key, source_list *to);

/* A position gives no velocity until its second sample. Such a net is therefore started anew there,
 * or it would take a start in motion for a violent acceleration. */
bool config_takes_position(const config *of);

/* The inputs that estimators see. */
static inline size_t config_feature_count(const config *of) {
    return of->input_count - of->extra_count;
}

static inline size_t config_signal_count(const config *of) {
    return of->input_count + of->target_count;
}

static inline const signal_rule *config_target(const config *of, size_t index) {
    return &of->signals[of->input_count + index];
}

#endif
