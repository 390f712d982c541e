#include "meter.h"

#include "estimator.h"
#include "semihost.h"

typedef struct {
    uint32_t control;
    uint32_t reload;
    uint32_t ticks; /* counts down */
} system_timer;

#define SYSTICK ((volatile system_timer *)0xE000E010U)
enum { RUN_ON_CORE_CLOCK = 5, MOST_TICKS = 0xFFFFFF };
enum { NS_PER_TICK = 40, NS_PER_INSTRUCTION = 128 };
enum { PAINT = 0x5AC3A53C, PAINTED_WORDS = 1024 };

/* Exact, since a tick is under half an instruction. It wraps after 5 million. */
static uint32_t instructions_between(uint32_t start_ticks, uint32_t end_ticks) {
    const uint32_t ns = ((start_ticks - end_ticks) & MOST_TICKS) * NS_PER_TICK;
    return (ns + NS_PER_INSTRUCTION / 2) / NS_PER_INSTRUCTION;
}

/* Two instructions a turn, and one to read the timer. */
static uint32_t count_known_loop(uint32_t turns) {
    uint32_t start = 0;
    uint32_t end = 0;
    __asm__ volatile("ldr %0, [%3]\n"
                     "1: subs %2, #1\n"
                     "bne 1b\n"
                     "ldr %1, [%3]"
                     : "=&r"(start), "=r"(end), "+&r"(turns)
                     : "r"(&SYSTICK->ticks)
                     : "cc");
    return instructions_between(start, end);
}

void meter_start(void) {
    SYSTICK->reload = MOST_TICKS;
    SYSTICK->ticks = 0;
    SYSTICK->control = RUN_ON_CORE_CLOCK;
    while (SYSTICK->ticks == 0) {
    }
    if (count_known_loop(10000) != 20001) {
        host_fail("the instruction counter", "is wrong; run this with emulate.sh");
    }
}

metered_step meter_step(const float *inputs, float *outputs) {
    volatile uint32_t *top = NULL;
    __asm__ volatile("mov %0, sp" : "=r"(top));
    volatile uint32_t *const bottom = top - PAINTED_WORDS;
    for (volatile uint32_t *word = bottom; word < top; word++) {
        *word = PAINT;
    }

    const uint32_t start = SYSTICK->ticks;
    const uint32_t flags = estimator_step(inputs, outputs);
    const uint32_t end = SYSTICK->ticks;

    const volatile uint32_t *deepest = bottom;
    while (deepest < top && *deepest == PAINT) {
        deepest++;
    }
    if (deepest == bottom) {
        host_fail("a step", "used all 4 KB of painted stack; raise PAINTED_WORDS");
    }
    return (metered_step){flags, instructions_between(start, end),
                          (uint32_t)(top - deepest) * sizeof *top};
}
