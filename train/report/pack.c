#include "report/pack.h"

#include <float.h>
#include <math.h>
#include <string.h>

enum { BLOCK_SAMPLES = 256, TOP_CODE = 0xfffe, MISSING_CODE = 0xffff };

static uint8_t *put_code(uint8_t *to, uint32_t code) {
    to[0] = (uint8_t)code;
    to[1] = (uint8_t)(code >> 8);
    return to + 2;
}

static uint8_t *put_float(uint8_t *to, float value) {
    uint32_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return put_code(put_code(to, bits), bits >> 16);
}

static bool fits_float(double value) {
    return fabs(value) <= FLT_MAX;
}

static uint8_t *put_block(uint8_t *to, const double *samples, size_t count) {
    double low = FLT_MAX;
    double high = -FLT_MAX;
    for (size_t i = 0; i < count; i++) {
        if (fits_float(samples[i])) {
            low = MIN(low, samples[i]);
            high = MAX(high, samples[i]);
        }
    }
    to = put_float(put_float(to, (float)low), (float)high);
    const double scale = high > low ? TOP_CODE / (high - low) : 0;
    for (size_t i = 0; i < count; i++) {
        to = put_code(to, fits_float(samples[i]) ? (uint32_t)lround((samples[i] - low) * scale)
                                                 : MISSING_CODE);
    }
    return to;
}

/* Without padding. A zero byte follows `size`. */
static json_t *base64(const uint8_t *bytes, size_t size) {
    static const char letters[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    const size_t length = (4 * size + 2) / 3;
    char *text = NEW(char, length);
    for (size_t i = 0; i < length; i++) {
        const uint8_t *at = &bytes[6 * i / 8];
        const unsigned pair = (unsigned)at[0] << 8 | at[1];
        text[i] = letters[pair >> (10 - 6 * i % 8) & 63];
    }
    return json_stringn_nocheck(text, length);
}

json_t *pack_samples(const double *samples, size_t count) {
    const scope begun = scope_begin();
    const size_t size = 2 * count + 8 * ((count + BLOCK_SAMPLES - 1) / BLOCK_SAMPLES);
    uint8_t *bytes = NEW(uint8_t, size + 1);
    uint8_t *to = bytes;
    for (size_t first = 0; first < count; first += BLOCK_SAMPLES) {
        to = put_block(to, &samples[first], MIN(BLOCK_SAMPLES, count - first));
    }
    json_t *text = base64(bytes, size);
    scope_end(begun);
    return text;
}
