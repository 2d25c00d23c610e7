// What mathexpr gives the driver beyond its front end. `Language` says what
// each function is for.

#pragma once

#include "driver/Language.h"
#include "runtime/expr/Machine.h"

namespace toolc::mathexpr {

struct RunOptions {
  /// How deep calls may nest.
  int64_t maxDepth = calc::Machine::defaultDepth;
};

std::span<const LanguageOption> optionTable();

bool declareLowered(const mlir::ModuleOp &lowered,
                    const mlir::ModuleOp &declarations);
std::unique_ptr<LanguageBuilder> createBuilder(Compilation &compilation);

std::unique_ptr<toolc::Program>
loadProgram(Compilation &compilation, std::span<const std::string> variables);

PreparedJob prepareJob(Compilation &compilation, const RunRequest &request,
                       Transcript &transcript);
/// For a request for JSON, this also writes the first error as the result.
ExitStatus reject(const RunRequest &request, Transcript &transcript);

std::unique_ptr<Session> startSession(Conversation &conversation);

} // namespace toolc::mathexpr
