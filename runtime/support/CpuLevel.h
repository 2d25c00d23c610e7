// Which x86-64 instructions this CPU has. Built libraries use this too, so it
// needs no library.

#pragma once

#if defined(__x86_64__)
#include <cpuid.h>
#endif

namespace toolc {

/// Returns 4 for x86-64-v4 (AVX-512), 3 for x86-64-v3 (AVX2 and FMA), and 1 for
/// any other CPU. In a virtual machine this takes microseconds.
inline int detectCpuLevel() {
#if defined(__x86_64__)
  auto hasAll = [](unsigned bits, unsigned wanted) {
    return (bits & wanted) == wanted;
  };
  unsigned a = 0, b = 0, c = 0, d = 0;
  __cpuid(1, a, b, c, d);
  if (!hasAll(c, bit_OSXSAVE | bit_AVX | bit_FMA | bit_F16C | bit_MOVBE |
                     bit_POPCNT | bit_SSE4_2))
    return 1;

  // The operating system must also save the wide registers.
  constexpr unsigned avxState = 0x06, avx512State = 0xe6;
  unsigned saved = 0;
  asm("xgetbv" : "=a"(saved), "=d"(d) : "c"(0));
  __cpuid_count(7, 0, a, b, c, d);
  if (!hasAll(saved, avxState) || !hasAll(b, bit_AVX2 | bit_BMI | bit_BMI2))
    return 1;
  bool hasAvx512 = hasAll(b, bit_AVX512F | bit_AVX512BW | bit_AVX512CD |
                                 bit_AVX512DQ | bit_AVX512VL);
  return hasAvx512 && hasAll(saved, avx512State) ? 4 : 3;
#else
  return 1;
#endif
}

/// `detectCpuLevel`, asked once. Threads that race store the same answer.
inline int cpuLevel() {
  static int known = 0;
  int level = __atomic_load_n(&known, __ATOMIC_RELAXED);
  if (level == 0) {
    level = detectCpuLevel();
    __atomic_store_n(&known, level, __ATOMIC_RELAXED);
  }
  return level;
}

} // namespace toolc
