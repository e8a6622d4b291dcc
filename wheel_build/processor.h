/* Tell whether this processor and its operating system can run code for x86-64-v3. */

#if defined(__x86_64__) || defined(_M_X64)

#ifdef _MSC_VER
#include <intrin.h>
#define identify(leaf, to) __cpuidex((int *)(to), leaf, 0)
#define saved_registers() _xgetbv(0)
#else
#include <cpuid.h>
#define identify(leaf, to) __cpuid_count(leaf, 0, (to)[0], (to)[1], (to)[2], (to)[3])
static uint32_t saved_registers(void) {
    uint32_t low, high;
    __asm__("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
    return low;
}
#endif

static int has_wide_vectors(void) {
    enum { EAX, EBX, ECX };
    /* SSE3, SSSE3, FMA, CMPXCHG16B, SSE4.1, SSE4.2, MOVBE, POPCNT, OSXSAVE, AVX and F16C. */
    const uint32_t basic = 1 | 1 << 9 | 3 << 12 | 3 << 19 | 3 << 22 | 7 << 27;
    /* BMI1, AVX2 and BMI2; LZCNT; the registers of SSE and AVX. */
    const uint32_t structured = 1 << 3 | 1 << 5 | 1 << 8, extended = 1 << 5, registers = 6;
    uint32_t found[4];
    identify(0, found);
    if (found[EAX] < 7) return 0;
    identify(1, found);
    if ((found[ECX] & basic) != basic || (saved_registers() & registers) != registers) return 0;
    identify(7, found);
    if ((found[EBX] & structured) != structured) return 0;
    identify(0x80000001, found);
    return (found[ECX] & extended) == extended;
}

#else

static int has_wide_vectors(void) { return 0; }

#endif
