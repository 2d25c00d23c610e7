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
  // The features of each level are those of the x86-64 psABI, and each level
  // has all of the one below.
  constexpr unsigned features = 1, moreFeatures = 7, extended = 0x8000'0001;
  if (unsigned(__get_cpuid_max(0, nullptr)) < moreFeatures ||
      unsigned(__get_cpuid_max(extended - 1, nullptr)) < extended)
    return 1;
  unsigned a = 0, b = 0, c = 0, d = 0;
  __cpuid(extended, a, b, c, d);
  if (!hasAll(c, bit_LAHF_LM | bit_LZCNT))
    return 1;
  __cpuid(features, a, b, c, d);
  if (!hasAll(c, bit_CMPXCHG16B | bit_POPCNT | bit_SSE3 | bit_SSSE3 |
                     bit_SSE4_1 | bit_SSE4_2) ||
      !hasAll(c, bit_AVX | bit_F16C | bit_FMA | bit_MOVBE | bit_OSXSAVE))
    return 1;

  // The operating system must also save the wide registers.
  constexpr unsigned avxState = 0x06, avx512State = 0xe6;
  unsigned saved = 0;
  asm("xgetbv" : "=a"(saved), "=d"(d) : "c"(0));
  __cpuid_count(moreFeatures, 0, a, b, c, d);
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
