component origin_shift "Moves a lathe's origin against the error that a net estimates";
description """Connect the counts and \\fBscale\\fR to the external-offset pins of axes x and z.
The net bounds the offset and limits its rate. This is not a safety function.""";

pin in bit wanted "Turns the correction on.";
pin in bit machine-on "The machine is enabled.";
pin in bit homed "All joints are homed. Until then, motion would lose the counts.";
pin in float error-#[2] "The estimated error along x (on the radius) and along z, in mm.";
pin in bit inches "The machine's linear unit is the inch, and not the millimetre.";

pin out bit enable "For the net's enable pin: wanted, on and homed. While false, the counts are 0.";
pin out s32 counts-#[2] "For axis.L.eoffset-counts, in steps of 0.1 um.";
pin out float scale "For axis.L.eoffset-scale: one step, in the machine's unit.";
pin out bit refused "An error is over 1 mm or not finite, so its counts are 0.";

function _ fp "Add it after the net.";
license "MIT";
;;
#include <rtapi_math.h>

#define STEP_MM 1e-4
/* No deflection is this large: a force, or a length in um, has been connected. */
#define MOST_MM 1.0

FUNCTION(_) {
    const bool is_on = wanted && machine_on && homed;
    bool is_refused = false;
    for (int i = 0; i < 2; i++) {
        const double error_mm = error(i);
        const bool is_sound = fabs(error_mm) <= MOST_MM; /* false for NaN too */
        counts(i) = is_on && is_sound ? (int)floor(0.5 - error_mm / STEP_MM) : 0;
        is_refused |= !is_sound;
    }
    enable = is_on;
    refused = is_refused;
    scale = inches ? STEP_MM / 25.4 : STEP_MM;
}
