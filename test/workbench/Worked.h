#pragma once

#include "languages/qomn/Qomn.h"
#include "languages/qomn/host/Plans.h"
#include "runtime/support/Text.h"
#include "workbench/sheet/Compose.h"

namespace toolc::workbench {

/// The source of a plan that may use the forms for design.
inline std::string design(std::string_view name, std::string_view parameters,
                          std::string_view body) {
  return concat(name, '(', parameters, R"() {
    meta { standard: "S", source: "1", domain: "civil", version: "2.3" }
    )",
                body, "\n}\n");
}

/// The sheet of a plan, each of whose parameters has a default.
struct Worked {
  Worked(std::string_view parameters, std::string_view body,
         std::string_view callees = "")
      : plans(
            load(concat(design("plan_t", concat("zero: f64 = 0, ", parameters),
                               concat(body, "\noutput zero label \"Zero\";")),
                        callees))),
        outline(plans->outlines.front()), sheet(compose()) {}

  std::unique_ptr<LoadedPlans> plans;
  const plan::Outline &outline;
  Sheet sheet;

private:
  static std::unique_ptr<LoadedPlans> load(const std::string &source) {
    Diagnostics diagnostics;
    Compilation compilation({.instrumentation = {.verifyEach = true}},
                            diagnostics);
    compilation.add({"t.qomn", source}, qomn::language());
    auto loaded = LoadedPlans::load(compilation, LoadedPlans::Use::Sheet);
    if (!loaded)
      llvm::reportFatalUsageError(llvm::Twine("cannot compile ") + source);
    return loaded;
  }

  Sheet compose() const {
    Diagnostics diagnostics;
    return std::get<Sheet>(
        composeSheet(plans->plans.front(), outline, {}, diagnostics));
  }
};

} // namespace toolc::workbench
