// The floating-point modes and flags of a thread. A call runs in the default state, so that a
// host's traps, rounding and flush-to-zero change no answer, and then puts the host's state back.
// fegetenv() and fesetenv() would take longer than a small call.
#ifndef RLINK_PRIM_RUNTIME_FLOAT_STATE_H
#define RLINK_PRIM_RUNTIME_FLOAT_STATE_H

#include <stdint.h>

#if defined(__x86_64__)

// The x87 control word, by which the C library rounds, above MXCSR.
#define DEFAULT_FLOAT_MODES ((uint64_t)0x037f << 32 | 0x1f80)
#define FLOAT_FLAGS ((uint64_t)0x3f)

static inline uint64_t get_float_state(void) {
    uint16_t x87;
    __asm__ volatile("fnstcw %0" : "=m"(x87));
    return (uint64_t)x87 << 32 | __builtin_ia32_stmxcsr();
}

static inline void set_float_state(uint64_t state) {
    uint16_t x87 = (uint16_t)(state >> 32);
    __asm__ volatile("fldcw %0" : : "m"(x87));
    __builtin_ia32_ldmxcsr((uint32_t)state);
}

#elif defined(__aarch64__)

// FPCR above FPSR.
#define DEFAULT_FLOAT_MODES ((uint64_t)0)
#define FLOAT_FLAGS ((uint64_t)UINT32_MAX)

static inline uint64_t get_float_state(void) {
    uint64_t modes, flags;
    __asm__ volatile("mrs %0, fpcr\n\tmrs %1, fpsr" : "=r"(modes), "=r"(flags));
    return modes << 32 | (flags & FLOAT_FLAGS);
}

static inline void set_float_state(uint64_t state) {
    __asm__ volatile("msr fpcr, %0\n\tmsr fpsr, %1" : : "r"(state >> 32), "r"(state & FLOAT_FLAGS));
}

#else
#include <fenv.h>

// Standard C reaches only the rounding mode and the flags.
#define DEFAULT_FLOAT_MODES ((uint64_t)FE_TONEAREST << 32)
#define FLOAT_FLAGS ((uint64_t)UINT32_MAX)

static inline uint64_t get_float_state(void) {
    return (uint64_t)fegetround() << 32 | (uint32_t)fetestexcept(FE_ALL_EXCEPT);
}

static inline void set_float_state(uint64_t state) {
    fesetround((int)(state >> 32));
    feclearexcept(FE_ALL_EXCEPT & ~(int)(state & FLOAT_FLAGS));
}

#endif

// Returns the state to restore.
static inline uint64_t use_default_floats(void) {
    uint64_t before = get_float_state();
    if ((before & ~FLOAT_FLAGS) != DEFAULT_FLOAT_MODES)
        set_float_state(DEFAULT_FLOAT_MODES);
    return before;
}

static inline void restore_floats(uint64_t before) {
    if (get_float_state() != before)
        set_float_state(before);
}

#endif
