#include "runtime/math/Bitcode.h"

namespace toolc::embedded {
std::string_view mathBaseline(), mathAvx2(), mathAvx512(), mathAArch64(),
    mathWasm();
} // namespace toolc::embedded

std::string_view toolc::math::bitcode(Flavor flavor) {
  switch (flavor) {
  case Flavor::X86_64:
    return embedded::mathBaseline();
  case Flavor::X86_64_Avx2:
    return embedded::mathAvx2();
  case Flavor::X86_64_Avx512:
    return embedded::mathAvx512();
  case Flavor::AArch64:
    return embedded::mathAArch64();
  case Flavor::Wasm32:
    return embedded::mathWasm();
  }
  return {};
}
