#pragma once

#include <string_view>

namespace mlir {
class DialectRegistry;
class OpPassManager;
} // namespace mlir

namespace toolc {

/// How a language's dialect joins the shared pipeline. Each has one, declared
/// in its `Pipeline.h`.
struct DialectPipeline {
  /// The dialect's namespace.
  std::string_view name;
  void (*registerDialect)(mlir::DialectRegistry &registry);
  /// Makes the dialect's passes available by name.
  void (*registerPasses)();
  /// Adds the passes that take a module from this dialect to the shared ones.
  /// At level 0 they must fold nothing.
  void (*build)(mlir::OpPassManager &modulePasses, unsigned optLevel);
};

} // namespace toolc
