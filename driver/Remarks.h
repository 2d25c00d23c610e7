// Gathers what the optimisers say of a program, for `--remarks`.

#pragma once

#include "backend/LoopRemarks.h"
#include "driver/Compilation.h"

#include "mlir/IR/BuiltinOps.h"

namespace toolc {

class RemarkLog {
public:
  /// Listens to the passes that run in `context`.
  explicit RemarkLog(mlir::MLIRContext &context);
  RemarkLog(const RemarkLog &) = delete;

  /// Code is copied as it is compiled, and a check may be removed from only
  /// some of the copies. This makes the remarks say so, of those still in
  /// `module`.
  void noteKeptChecks(mlir::ModuleOp module);

  /// Adds those of LLVM's verdicts that are about a language which leaves its
  /// loops to LLVM. The others' loops are not the ones that their authors
  /// wrote.
  void add(std::span<const LoopRemark> verdicts, Compilation &compilation);

  /// Shows each remark once, in source order. If there is none by the stage
  /// `reached`, or the level rules most of them out, it says that too.
  void show(Compilation &compilation, Stage reached);

private:
  std::vector<Diagnostic> take(Compilation &compilation);

  struct Entry {
    mlir::Location location;
    bool isMissed;
    std::string message;
  };
  class Streamer;

  std::vector<Entry> entries;
};

/// Makes each function of `module`, in the `llvm` dialect, pass its locations
/// on to LLVM. No debug information is emitted for that.
void trackLocations(mlir::ModuleOp module);

} // namespace toolc
