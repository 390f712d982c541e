/* From reset to main(). */
#include "semihost.h"

/* Placed by the linker script. */
extern uint32_t data_in_flash[], data_start[], data_end[], bss_start[], bss_end[], stack_top[];

#define COPROCESSOR_ACCESS (*(volatile uint32_t *)0xE000ED88U)
enum { FULL_ACCESS_TO_FPU = 0xF << 20 };

int main(void);
void on_reset(void);

void on_reset(void) {
    COPROCESSOR_ACCESS |= FULL_ACCESS_TO_FPU;
    __asm__ volatile("dsb\n isb" ::: "memory");
    const uint32_t *from = data_in_flash;
    for (uint32_t *to = data_start; to != data_end; to++) {
        *to = *from++;
    }
    for (uint32_t *to = bss_start; to != bss_end; to++) {
        *to = 0;
    }
    host_exit(main());
}

static void on_fault(void) {
    host_fail("the processor", "took a fault");
}

/* No other exception is enabled, so every fault arrives as a hard fault. */
__attribute__((section(".vectors"), used)) static const struct {
    uint32_t *stack;
    void (*reset)(void);
    void (*non_maskable)(void);
    void (*hard_fault)(void);
} vectors = {stack_top, on_reset, on_fault, on_fault};
