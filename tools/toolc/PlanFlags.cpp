#include "tools/toolc/PlanFlags.h"

#include "languages/qomn/host/Host.h"

namespace toolc {

void PlanFlags::declareChoice(Flags &flags) {
  flags.add(qomn::planOption,
            [this](const std::string &name) { invocation.plan = name; });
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
