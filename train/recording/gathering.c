#include "recording/gathering.h"

#include "recording/channels.h"

#include <math.h>

void gathering_add(gathering *to, const scanner *from, size_t index, double time_s, double value) {
    growing_channel *each = &to->channels[index];
    if (!isfinite(time_s)) {
        scanner_refuse(from, "the value of \"%s\" has no time", each->named.name);
    }
    if (++to->sample_count > MOST_SAMPLES / 2) { /* each has its time beside it */
        scanner_refuse(from, "over the limit of %u samples", MOST_SAMPLES / 2);
    }
    lines_end_header(from->file);
    size_t same_count = each->count;
    APPEND(each->time_s, same_count) = time_s;
    APPEND(each->values, each->count) = value;
}

opened_table gathering_open(const gathering *all, const char *path) {
    static const double no_times[1];
    channel *channels = NEW(channel, all->count);
    for (size_t i = 0; i < all->count; i++) {
        const growing_channel *each = &all->channels[i];
        channels[i] = (channel){.named = each->named,
                                .values = each->values,
                                .count = each->count,
                                .time_s = each->count ? each->time_s : no_times};
    }
    return channels_open(path, channels, all->count);
}
