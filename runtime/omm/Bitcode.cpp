#include "runtime/omm/Bitcode.h"

namespace toolc::embedded {
std::string_view ommPrint_x86_64(), ommStandalone_x86_64(), ommPrint_aarch64(),
    ommStandalone_aarch64();
} // namespace toolc::embedded

toolc::omm::RuntimeBitcode toolc::omm::runtimeBitcode(bool isAArch64) {
  if (isAArch64)
    return {embedded::ommPrint_aarch64(), embedded::ommStandalone_aarch64()};
  return {embedded::ommPrint_x86_64(), embedded::ommStandalone_x86_64()};
}
