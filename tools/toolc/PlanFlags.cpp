#include "tools/toolc/PlanFlags.h"

#include "languages/qomn/host/Host.h"

namespace toolc {

static void declare(Flags &flags, const LanguageOption &option,
                    std::optional<std::string> &target) {
  flags.add(option, [&target](const std::string &value) { target = value; });
}

void PlanFlags::declareChoice(Flags &flags) {
  declare(flags, qomn::planOption, invocation.plan);
}

void PlanFlags::declareInput(Flags &flags) {
  declare(flags, qomn::inputOption, invocation.inputPath);
}

std::variant<Unit *, ExitStatus> PlanFlags::load(Compilation &compilation,
                                                 const SourceFlags &source,
                                                 const std::string &path,
                                                 Console &console) const {
  return source.loadProgram(compilation, path, {.json = json, .text = text},
                            console);
}

std::variant<PlanCall, ExitStatus>
PlanFlags::open(Compilation &compilation, const SourceFlags &source,
                Operands operands, LoadedPlans::Use use, Console &console) {
  auto loaded = load(compilation, source, operands[0], console);
  if (auto *status = std::get_if<ExitStatus>(&loaded))
    return *status;
  return prepare(compilation, operands.subspan(1), use, console);
}

} // namespace toolc
