component force_limit "Slows the feed to hold the cutting force at a limit";
description """Connect \\fBfeed\\fR to \\fBmotion.adaptive-feed\\fR, and turn that on with M52 P1.
Feeds are fractions of the programmed feed. Forces may be in any one unit.
This protects tools and parts. It is not a safety function.""";

pin in bit enable "While false, the feed returns to max-feed.";
pin in bit valid "Whether the estimate can be trusted.";
pin in float force-#[3] "The estimate's components, in N. Their resultant is limited.";
pin in float band-#[3] "Half-widths of their error bands, in N. Each is added to its force's size.";

pin in float limit "The force to hold, in N. Above 0: there is no value for no limit.";
pin in float min-feed = 0.1 "The lowest feed. Above 0, since a negative feed runs backwards.";
pin in float safe-feed = 0.25 "The highest feed without a valid estimate. From min-feed to max-feed.";
pin in float max-feed = 1.0 "The highest feed. At most 1.";
pin in float rise-rate = 0.5 "The feed's fastest rise, in 1/s. Above 0.";
pin in float fall-rate = 5.0 "The feed's fastest fall, in 1/s. Above 0.";
pin in float response-time = 0.15 "Time constant of the loop, in s. Above 0. Raise it if the feed hunts.";
pin in float peak-time = 0.1 "How long a peak is held, in s. Above 0, and at least one spindle turn.";

pin out float feed = 0.1 "For motion.adaptive-feed. Always above 0 and at most 1.";
pin out float peak "The force that is compared with the limit, in N.";
pin out bit limiting "The force is holding the feed below max-feed.";
pin out bit overloaded "The force is over the limit even at min-feed.";
pin out bit rate-limited "rise-rate or fall-rate is holding the feed back.";
pin out bit no-estimate "The estimate is invalid or not finite: the feed falls to safe-feed, and never rises.";
pin out bit bad-setting "A setting is outside its range: the feed falls to 0.1, and never rises.";

variable double last_feed;
variable double newer_peak;
variable double older_peak;
variable double newer_peak_age_s;
function _ fp "Add it after the estimator.";
license "MIT";
;;
#include <rtapi_math.h>

/* For when the settings cannot be trusted. */
#define FALLBACK_FEED 0.1
#define FALLBACK_RATE 5.0

/* Each pin is read once in a cycle, so that what was checked is what is used. */
typedef struct {
    double force_limit, lowest, safe, highest, rise, fall, response_s, hold_s;
} settings;

/* False for NaN too. */
static bool is_positive(double value) {
    return value > 0 && isfinite(value);
}

static bool are_sound(const settings *set, bool needs_limit) {
    return (is_positive(set->force_limit) || !needs_limit) && is_positive(set->lowest) &&
           set->lowest <= set->safe && set->safe <= set->highest && set->highest <= 1 &&
           is_positive(set->rise) && is_positive(set->fall) && is_positive(set->response_s) &&
           is_positive(set->hold_s);
}

static double clamp(double value, double low, double high) {
    return fmin(fmax(value, low), high);
}

/* Force grows about in proportion to feed. So a step in proportion to the feed gives the loop
 * one time constant in light and heavy cuts. */
static double regulated(const settings *set, double now, double load, double period_s) {
    const double error = (set->force_limit - load) / fmax(set->force_limit, load);
    const double step = now * error * fmin(period_s / set->response_s, 1);
    return clamp(now + step, set->lowest, set->highest);
}

FUNCTION(_) {
    const settings set = {limit,     min_feed,  safe_feed,     max_feed,
                          rise_rate, fall_rate, response_time, peak_time};
    const bool is_on = enable;
    const bool is_sound = are_sound(&set, is_on);
    if (!is_sound && !bad_setting) {
        rtapi_print_msg(RTAPI_MSG_ERR,
                        "force_limit: needs 0 < min-feed <= safe-feed <= max-feed <= 1, and the "
                        "limit, rates and times above 0; the feed falls to 10 percent\n");
    }
    bad_setting = !is_sound;

    double squares = 0;
    for (int i = 0; i < 3; i++) {
        const double size = fabs(force(i)) + fabs(band(i));
        squares += size * size;
    }
    const bool is_known = valid && isfinite(squares);
    no_estimate = is_on && !is_known;

    /* Two windows in turn hold each tooth's peak for between one and two peak times. */
    const bool regulates = is_on && is_sound && is_known;
    if (regulates) {
        newer_peak_age_s += fperiod;
        if (newer_peak_age_s >= set.hold_s) {
            older_peak = newer_peak;
            newer_peak = newer_peak_age_s = 0;
        }
        newer_peak = fmax(newer_peak, sqrt(squares));
    } else if (!is_on) {
        older_peak = newer_peak = newer_peak_age_s = 0;
    }
    const double load = fmax(older_peak, newer_peak);
    peak = load;

    if (last_feed == 0) {
        last_feed = is_sound ? set.safe : FALLBACK_FEED;
    }
    const double wanted = !is_sound   ? fmin(last_feed, FALLBACK_FEED)
                          : !is_on    ? set.highest
                          : !is_known ? fmin(last_feed, set.safe)
                                      : regulated(&set, last_feed, load, fperiod);
    const double rise = is_sound ? set.rise : 0;
    const double fall = is_sound ? set.fall : FALLBACK_RATE;
    last_feed = clamp(wanted, last_feed - fall * fperiod, last_feed + rise * fperiod);

    feed = last_feed;
    rate_limited = last_feed != wanted;
    limiting = regulates && wanted < set.highest;
    overloaded = regulates && last_feed <= set.lowest && load > set.force_limit;
}
