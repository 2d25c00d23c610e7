// MLIR's own passes that people reach for, but that no pipeline of ours runs.
// Only `toolc-opt` links them.

#pragma once

namespace mlir {
class DialectRegistry;
} // namespace mlir

namespace toolc {

/// Makes them available by name, and adds to `registry` the interfaces that
/// they need.
void registerUpstreamPasses(mlir::DialectRegistry &registry);

} // namespace toolc
