/* Elasto-plastic friction: a spring under small motion, a Stribeck curve once it slides. */
#ifndef KERF_SIMULATE_FRICTION_H
#define KERF_SIMULATE_FRICTION_H

/* The contact is purely elastic up to this share of its sliding force, so it does not creep. */
#define FRICTION_ELASTIC_SHARE 0.3

typedef struct {
    double coulomb;        /* N, above 0 */
    double breakaway;      /* static friction over Coulomb friction */
    double stribeck_speed; /* m/s */
    double viscous;        /* N s/m */
    double load_share;     /* N of Coulomb friction for each N across the guideway */
    double stiffness;      /* N/m, before it slides */
    double damping;        /* N s/m, before it slides */
} friction;

/* N: the level at which it slides, at `speed` (m/s) under `load` (N). It lacks the viscous part. */
double friction_level(const friction *law, double speed, double load);

/* Moves the contact by `travel`, and returns its new deflection, both in m. */
double friction_deflect(const friction *law, double deflection, double travel, double level);

#endif
