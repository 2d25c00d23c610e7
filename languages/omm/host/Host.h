// What omm gives the driver beyond its front end. `Language` says what each
// function is for.

#pragma once

#include "driver/Language.h"

namespace toolc::omm {

struct RunOptions {
  /// The function to call in place of `main`.
  std::optional<std::string> entry;
};

/// Makes an executable call a function in place of `main`. It is kept among the
/// `LanguageOptions` of a build.
struct BuiltCall {
  /// Empty if there is no such call.
  std::string symbol;
  std::vector<uint64_t> arguments;
  /// Where the program writes the words of the result, as `toolc_omm_answer`
  /// does.
  size_t resultWords = 0;
  int descriptor = -1;
};

bool declareLowered(const mlir::ModuleOp &lowered,
                    const mlir::ModuleOp &declarations);
std::vector<Signature> signatures(Compilation &compilation);
std::vector<External> externals(Compilation &compilation);
void *findRuntimeFunction(std::string_view name);
std::unique_ptr<LanguageBuilder> createBuilder(Compilation &compilation);

std::unique_ptr<toolc::Program> loadProgram(Compilation &compilation);
PreparedJob prepareJob(Compilation &compilation, const RunRequest &request,
                       Transcript &transcript);
/// The same, for the REPL: the call is made in this process, whatever is
/// linked, and a fault is put down to the entry.
PreparedJob prepareEntry(Compilation &compilation, const RunRequest &request,
                         Transcript &transcript);
std::unique_ptr<Session> startSession(Conversation &conversation);

} // namespace toolc::omm
