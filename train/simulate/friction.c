#include "simulate/friction.h"

#include <math.h>

double friction_level(const friction *law, double speed, double load) {
    const double ratio = speed / law->stribeck_speed;
    /* exp(-36) is lost in the sum, and most samples lie beyond it. */
    const double rise = fabs(ratio) < 6 ? (law->breakaway - 1) * exp(-ratio * ratio) : 0;
    return (law->coulomb + law->load_share * fabs(load)) * (1 + rise);
}

double friction_deflect(const friction *law, double deflection, double travel, double level) {
    const double sliding = level / law->stiffness;
    const double elastic = deflection + travel;
    const double share = fabs(elastic) / sliding;
    if (elastic * travel <= 0 || share <= FRICTION_ELASTIC_SHARE) {
        return elastic;
    }
    const double ramp =
        share < 1 ? (share - FRICTION_ELASTIC_SHARE) / (1 - FRICTION_ELASTIC_SHARE) : 1;
    const double slip = ramp * ramp * (3 - 2 * ramp);
    /* Implicit Euler: settles on `sliding` however far the contact moves in a step. */
    return elastic * sliding / (sliding + slip * fabs(travel));
}
