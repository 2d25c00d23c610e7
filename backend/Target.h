#pragma once

#include "runtime/math/Bitcode.h"

#include "llvm/Support/Error.h"

#include <memory>
#include <string>

namespace llvm {
class TargetMachine;
} // namespace llvm

namespace toolc {

/// A machine to generate code for.
struct Target {
  enum class Architecture : uint8_t { X86_64, AArch64, Wasm32 };

  /// This machine, with everything that its CPU can do.
  static Target host();

  /// An empty `triple` is this machine's. An empty `cpu` is the oldest of the
  /// architecture, and `native` is this machine's.
  static llvm::Expected<Target> select(const std::string &triple,
                                       const std::string &cpu);

  /// Whether programs for this target run on this machine's system.
  bool isHostSystem() const;

  /// How many rows a vector loop takes at a time: two registers of doubles, so
  /// that the CPU has two chains of operations to overlap.
  unsigned vectorLanes() const;

  /// Whether `floor` and `ceil` are instructions.
  bool hasRounding() const { return flavor != math::Flavor::X86_64; }

  /// `optLevel` is 0 to 3.
  std::unique_ptr<llvm::TargetMachine> createMachine(unsigned optLevel) const;

  Architecture architecture;
  std::string triple, cpu, features;
  /// The build of the elementary functions that suits the CPU.
  math::Flavor flavor;
};

} // namespace toolc
