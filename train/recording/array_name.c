#include "recording/array_name.h"

#include "base/text.h"

#include <math.h>
#include <string.h>

const char *name_last_part(const char *name) {
    const char *part = name + strlen(name);
    while (part > name && !strchr("./", part[-1])) {
        part--;
    }
    return part;
}

static bool is_among(const char *name, const char *const *names) {
    while (*names && !text_matches(name, *names)) {
        names++;
    }
    return *names != NULL;
}

double name_step_s(const char *name, double value) {
    static const char *const rates[] = {"fs",
                                        "rate",
                                        "sample_rate",
                                        "samplerate",
                                        "sample rate",
                                        "sampling_rate",
                                        "samplingrate",
                                        "sampling rate",
                                        "rate_hz",
                                        "sample_rate_hz",
                                        "sampling_rate_hz",
                                        "sampling_frequency",
                                        "samplingfreq",
                                        "samplingfrequency",
                                        "sample_frequency",
                                        NULL};
    static const char *const steps[] = {"dt",          "ts",           "delta_t",
                                        "sample_time", "sampletime",   "sample_period",
                                        "time_step",   "wf_increment", NULL};
    if (!isnormal(value) || value < 0) {
        return 0;
    }
    if (is_among(name, rates)) {
        return 1 / value;
    }
    return is_among(name, steps) ? value : 0;
}

double name_ticks_per_second(column named) {
    static const char *const units[][5] = {{"ms", "msec", "millisecond", "milliseconds"},
                                           {"us", "µs", "μs", "microseconds"},
                                           {"ns", "nanoseconds"}};
    const char *ending = strrchr(named.name, '_');
    const char *unit = *named.unit || !ending ? named.unit : ending + 1;
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        if (is_among(unit, units[i])) {
            return pow(1000, (double)i + 1);
        }
    }
    return text_matches(unit, "min") ? 1.0 / 60 : 1;
}

bool name_reaches(const char *name, const char *other) {
    return strncmp(name, other, (size_t)(name_last_part(other) - other)) == 0;
}

size_t name_nearness(const char *a, const char *b) {
    size_t groups = 0;
    for (size_t i = 0; a[i] && a[i] == b[i]; i++) {
        groups += a[i] == '.' || a[i] == '/';
    }
    const char *ending = strrchr(b, '_');
    const bool ends_alike = ending && (text_matches(name_last_part(a), ending + 1) ||
                                       (strrchr(a, '_') && text_matches(strrchr(a, '_'), ending)));
    return 1 + 4 * groups + (name_reaches(a, b) ? 2 : 0) + ends_alike;
}
