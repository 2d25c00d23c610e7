// What QOMN gives the driver beyond its front end. `Language` says what each
// function is for.

#pragma once

#include "driver/Language.h"

namespace toolc::qomn {

struct RunOptions {
  /// Which plan to call, and the file of JSON that holds its inputs.
  std::optional<std::string> plan, inputPath;
  /// How many rows a measured batch has.
  int64_t rows = 1024;
};

std::span<const LanguageOption> optionTable();
/// The rows of that table that the commands for plans take too.
extern const LanguageOption planOption, inputOption;

const SourceLibrary &sourceLibrary();

bool declareLowered(const mlir::ModuleOp &lowered,
                    const mlir::ModuleOp &declarations);
std::vector<Signature> signatures(Compilation &compilation);
std::unique_ptr<LanguageBuilder> createBuilder(Compilation &compilation);

std::unique_ptr<Program> loadProgram(Compilation &compilation);
PreparedJob prepareJob(Compilation &compilation, const RunRequest &request,
                       Transcript &transcript);
std::unique_ptr<Session> startSession(Conversation &conversation);

} // namespace toolc::qomn
