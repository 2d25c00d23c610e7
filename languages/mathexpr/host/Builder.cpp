// The part that mathexpr plays in a build.

#include "dialects/expr/Conversions/Launchers.h"
#include "driver/LanguageBuilder.h"
#include "languages/mathexpr/Mathexpr.h"

namespace toolc {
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
    expr::addMain(build.compilation.module(), build.options.maxDepth,
                  build.options.decimals.value_or(-1));
    return true;
  }

private:
  size_t unitCount;
};

} // namespace

std::unique_ptr<LanguageBuilder>
createMathexprBuilder(Compilation &compilation) {
  size_t count = llvm::count_if(compilation.units(), [](const Unit &unit) {
    return unit.is(mathexpr::language());
  });
  return count > 0 ? std::make_unique<MathexprBuilder>(count) : nullptr;
}

} // namespace toolc
