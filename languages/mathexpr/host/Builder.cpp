// The part that mathexpr plays in a build.

#include "dialects/expr/Conversions/Launchers.h"
#include "driver/Digits.h"
#include "driver/LanguageBuilder.h"
#include "languages/mathexpr/Mathexpr.h"
#include "languages/mathexpr/host/Host.h"

namespace toolc::mathexpr {
namespace {

class MathexprBuilder : public LanguageBuilder {
public:
  explicit MathexprBuilder(size_t unitCount) : unitCount(unitCount) {}

  bool hasProgram() const override { return true; }

  bool prepare(BuildState &build, bool isProgram) override {
    if (!isProgram || unitCount > 1)
      return build.refuse(
          "mathexpr builds only as an executable, from one file");
    return build.linkRuntime("expr");
  }

  bool finish(BuildState &build) override {
    LanguageOptions &options = build.compilation.options.language;
    expr::addMain(build.compilation.module(),
                  options.get<RunOptions>().maxDepth,
                  options.decimals.value_or(-1),
                  options.get<DigitsOption>().count.value_or(-1));
    return true;
  }

private:
  size_t unitCount;
};

} // namespace

std::unique_ptr<LanguageBuilder> createBuilder(Compilation &compilation) {
  return std::make_unique<MathexprBuilder>(
      llvm::count_if(compilation.units(),
                     [](const Unit &unit) { return unit.is(language()); }));
}

} // namespace toolc::mathexpr
