#include "simulate/lathe.h"

#include "simulate/shop_units.h"

#include <math.h>

enum { DEPTH_ITERATIONS = 8 };

typedef struct {
    const lathe *job;
    const lathe_pass *pass;
    double strengths[TURNING_FORCES]; /* this pass's scatter, as factors */
    double diameter;                  /* as programmed */
    double forces[TURNING_FORCES];
    double errors[LATHE_SLIDES];
    double shift[LATHE_SLIDES]; /* as far as the slides have followed it */
    drive_state spindle;
    drive_state slides[LATHE_SLIDES];
    generator noise;
    generator gauge;
} lathe_state;

static double feed_speed(const lathe_pass *pass) {
    return pass->feed * pass->spindle_speed / (2 * M_PI);
}

pass_times lathe_times(const lathe *job, size_t pass) {
    const lathe_pass *now = &job->passes[pass];
    const double speed_before = pass > 0 ? now[-1].spindle_speed : 0;
    const double entry_s = job->entry / feed_speed(now);
    pass_times ends = {.run_up =
                           fabs(now->spindle_speed - speed_before) / job->spindle.acceleration};
    ends.air = ends.run_up + job->air_s;
    ends.entry = ends.air + entry_s;
    ends.steady = ends.entry + job->steady_s;
    ends.exit = ends.steady + entry_s;
    ends.all = ends.exit + job->overrun_s;
    return ends;
}

static double engagement(const pass_times *ends, double time) {
    const double inside = fmin(time - ends->air, ends->exit - time);
    return fmax(0, fmin(inside / (ends->entry - ends->air), 1));
}

/* At the middle of the chip. */
static double cutting_radius(const lathe_state *now) {
    return (now->diameter + (now->pass->slide == LATHE_Z ? now->pass->depth : 0)) / 2;
}

static double force_at(const lathe_state *now, size_t component, double depth) {
    const turning_law *law = &now->job->laws[component];
    const double metres_a_minute = 60 * now->pass->spindle_speed * cutting_radius(now);
    return now->strengths[component] * law->k * pow(depth / MM, law->a) *
           pow(now->pass->feed / MM, law->b) * pow(metres_a_minute, law->c);
}

/* Solves depth + deflection = `set`. Dividing keeps the depth positive, however soft the work. */
static double true_depth(const lathe_state *now, double set, double stiffness) {
    double depth = set;
    for (int i = 0; i < DEPTH_ITERATIONS; i++) {
        depth = set / (1 + force_at(now, PASSIVE_FORCE, depth) / (stiffness * depth));
    }
    return depth;
}

static void cut(lathe_state *now, double engaged) {
    const size_t along = now->pass->slide;
    const size_t normal = along == LATHE_Z ? LATHE_X : LATHE_Z;
    const double *stiffness = now->job->stiffness;
    const double set = engaged * (now->pass->depth - now->shift[normal]);
    const double depth = set > 0 ? true_depth(now, set, stiffness[normal]) : 0;
    for (size_t f = 0; f < TURNING_FORCES; f++) {
        now->forces[f] = depth > 0 ? force_at(now, f, depth) : 0;
    }
    now->errors[normal] = now->shift[normal] + now->forces[PASSIVE_FORCE] / stiffness[normal];
    now->errors[along] =
        now->shift[along] - now->pass->heading * now->forces[FEED_FORCE] / stiffness[along];
}

static void drive(lathe_state *now, bool is_feeding, const double *shift) {
    const lathe *job = now->job;
    const lathe_pass *pass = now->pass;
    const double period = 1 / job->rate;
    const double tangential = now->forces[TANGENTIAL_FORCE];
    spindle_advance(
        &job->spindle, &now->spindle,
        (drive_demand){pass->spindle_speed, tangential * cutting_radius(now), .period = period});
    for (size_t s = 0; s < LATHE_SLIDES; s++) {
        drive_demand demand = {0, -now->forces[PASSIVE_FORCE], tangential, period};
        if (s == pass->slide) {
            demand.speed = is_feeding ? pass->heading * feed_speed(pass) : 0;
            demand.load = pass->heading * now->forces[FEED_FORCE];
        }
        slide_advance(&job->slides[s], &now->slides[s], demand);
        now->shift[s] +=
            lag_share(period, job->slides[s].response_time) * (shift[s] - now->shift[s]);
    }
    if (is_feeding && pass->slide == LATHE_X) {
        now->diameter += 2 * pass->heading * feed_speed(pass) * period;
    }
}

static void measure(lathe_state *now, double *columns) {
    const lathe *job = now->job;
    generator *noise = &now->noise;
    const drive_state *x = &now->slides[LATHE_X];
    const drive_state *z = &now->slides[LATHE_Z];
    drive_phases(&now->spindle, job->spindle.current_noise, noise, &columns[LATHE_IU_S]);
    drive_phases(z, job->slides[LATHE_Z].current_noise, noise, &columns[LATHE_IU_Z]);
    drive_phases(x, job->slides[LATHE_X].current_noise, noise, &columns[LATHE_IU_X]);
    columns[LATHE_RPM] =
        (now->spindle.speed + job->spindle.speed_noise * random_normal(noise)) / RPM;
    columns[LATHE_V_Z] = z->speed / MM_PER_MINUTE;
    columns[LATHE_V_X] = x->speed / MM_PER_MINUTE;
    columns[LATHE_DIAMETER] = now->diameter / MM;
    columns[LATHE_DEPTH] = now->pass->depth / MM;
    columns[LATHE_FEED] = now->pass->feed / MM;
    for (size_t f = 0; f < TURNING_FORCES; f++) {
        columns[LATHE_F_C + f] = now->forces[f] + job->force_noise * random_normal(noise);
    }
    for (size_t s = 0; s < LATHE_SLIDES; s++) {
        columns[LATHE_E_X + s] =
            (now->errors[s] + job->gauge_noise * random_normal(&now->gauge)) / MM;
    }
}

static void begin_pass(lathe_state *now, const lathe_pass *pass) {
    now->pass = pass;
    now->diameter = pass->diameter;
    for (size_t f = 0; f < TURNING_FORCES; f++) {
        now->strengths[f] = exp(now->job->laws[f].scatter * random_normal(&now->noise));
    }
}

void lathe_run(const lathe *job, lathe_sink *take, void *context) {
    lathe_state now = {.job = job, .noise = {job->seed}, .gauge = {~job->seed}};
    lathe_shift shift = {0};
    size_t row = 0;
    for (size_t p = 0; p < job->pass_count; p++) {
        begin_pass(&now, &job->passes[p]);
        const pass_times ends = lathe_times(job, p);
        const size_t steps = (size_t)ceil(ends.all * job->rate);
        for (size_t step = 0; step < steps; step++, row++) {
            const double time = (double)step / job->rate;
            cut(&now, job->in_air ? 0 : engagement(&ends, time));
            drive(&now, time >= ends.run_up, shift.along);
            lathe_sample sample = {.columns = {[LATHE_TIME] = (double)row / job->rate},
                                   .pass = p,
                                   .is_steady = time >= ends.entry && time < ends.steady};
            measure(&now, sample.columns);
            shift = take(context, &sample);
        }
    }
}
