/* Steps through inputs.f32, and writes each sample's outputs, then its flags, to outputs.f32. */
#ifndef KERF_TESTS_NEON_REPLAY_H
#define KERF_TESTS_NEON_REPLAY_H

#include <stdint.h>
#include <stdio.h>

enum { MOST_CHANNELS = 1024 };

/* The includer defines it. */
static uint32_t step(const float *inputs, float *outputs);

/* Returns an exit status. */
static int replay(size_t input_count, size_t output_count) {
    FILE *from = fopen("inputs.f32", "rb");
    FILE *to = fopen("outputs.f32", "wb");
    if (!from || !to || input_count > MOST_CHANNELS || output_count >= MOST_CHANNELS) {
        return 1;
    }
    float inputs[MOST_CHANNELS];
    float outputs[MOST_CHANNELS];
    while (fread(inputs, sizeof(float), input_count, from) == input_count) {
        outputs[output_count] = (float)step(inputs, outputs);
        fwrite(outputs, sizeof(float), output_count + 1, to);
    }
    return (fclose(from) | fclose(to)) != 0;
}

#endif
