#include "maths/spectrum.h"

#include <math.h>

fft_plan fft_new(size_t length) {
    double complex *roots = NEW(double complex, length / 2 + 1);
    for (size_t k = 0; k <= length / 2; k++) {
        roots[k] = cexp(-2 * M_PI * I * (double)k / (double)length);
    }
    return (fft_plan){length, roots};
}

static void reverse_index_bits(double complex *values, size_t length) {
    size_t reversed = 0;
    for (size_t i = 1; i < length; i++) {
        size_t bit = length / 2;
        for (; reversed & bit; bit /= 2) {
            reversed ^= bit;
        }
        reversed |= bit;
        if (i < reversed) {
            const double complex held = values[i];
            values[i] = values[reversed];
            values[reversed] = held;
        }
    }
}

void fft_forward(const fft_plan *plan, double complex *values) {
    reverse_index_bits(values, plan->length);
    for (size_t half = 1; half < plan->length; half *= 2) {
        const size_t stride = plan->length / (2 * half);
        for (size_t first = 0; first < plan->length; first += 2 * half) {
            double complex *even = &values[first];
            double complex *odd = even + half;
            for (size_t k = 0; k < half; k++) {
                const double complex turned = odd[k] * plan->roots[k * stride];
                odd[k] = even[k] - turned;
                even[k] += turned;
            }
        }
    }
}

void fft_inverse(const fft_plan *plan, double complex *values) {
    for (size_t i = 0; i < plan->length; i++) {
        values[i] = conj(values[i]);
    }
    fft_forward(plan, values);
    for (size_t i = 0; i < plan->length; i++) {
        values[i] = conj(values[i]) / (double)plan->length;
    }
}

spectrum spectrum_new(size_t window_length, double rate_hz) {
    const size_t bin_count = window_length / 2 + 1;
    return (spectrum){rate_hz / (double)window_length, bin_count, NEW(double, bin_count), 0,
                      fft_new(window_length)};
}

static void add_window(spectrum *to, const double *samples, double complex *work) {
    const size_t length = to->plan.length;
    double mean = 0;
    for (size_t i = 0; i < length; i++) {
        mean += samples[i] / (double)length;
    }
    for (size_t i = 0; i < length; i++) {
        const double hann = (1 - creal(to->plan.roots[MIN(i, length - i)])) / 2;
        work[i] = hann * (samples[i] - mean);
    }
    fft_forward(&to->plan, work);

    const double hann_mean_square = 3.0 / 8;
    const double scale = 1 / (hann_mean_square * (double)length * (double)length);
    to->window_count++;
    for (size_t k = 0; k < to->bin_count; k++) {
        const double sides = k == 0 || k == length / 2 ? 1 : 2;
        const double power = sides * scale * creal(work[k] * conj(work[k]));
        to->power[k] += (power - to->power[k]) / (double)to->window_count;
    }
}

void spectrum_add(spectrum *to, const double *samples, size_t count) {
    const size_t length = to->plan.length;
    if (count < length) {
        return;
    }
    double complex *work = NEW(double complex, length);
    for (size_t first = 0; first + length <= count; first += length / 2) {
        add_window(to, &samples[first], work);
    }
    release(work);
}
