#include "driver/Instrumentation.h"

#include "passes/Passes.h"
#include "passes/Pipelines.h"

#include "mlir/Pass/Pass.h"
#include "llvm/ADT/StringExtras.h"

using namespace mlir;

namespace toolc {

static std::string textOf(const OpPassManager &passes) {
  std::string text;
  llvm::raw_string_ostream stream(text);
  passes.printAsTextualPipeline(stream);
  return text;
}

std::set<std::string> passNames(const Languages &languages) {
  OpPassManager passes("builtin.module");
  constexpr unsigned level = 3;
  for (const Language *language : languages)
    if (const DialectPipeline *dialect = language->info.dialect)
      dialect->build(passes, level);
  passes.addPass(createMergeModulesPass());
  passes.addPass(createUniformInputsPass());
  buildOptimizePipeline(passes, level, /*vectorLanes=*/1);
  buildToLLVMPipeline(passes, /*nativeRounding=*/true);

  // Only its text shows the passes within a nested pipeline. There a name comes
  // after `(` or `,`, has any options in braces, and lacks the dot of an op's.
  std::string text = textOf(passes);
  SmallVector<StringRef> words;
  llvm::SplitString(text, words, "(),");
  std::set<std::string> names;
  for (StringRef word : words)
    if (StringRef name = word.split('{').first;
        name.find_first_of(". =}") == StringRef::npos && name != "any")
      names.insert(name.str());
  return names;
}

OpPrintingFlags printingFlags(const Instrumentation &options) {
  return OpPrintingFlags()
      .enableDebugInfo(options.printLocations)
      .printGenericOpForm(options.printGeneric);
}

void enablePrinting(PassManager &passes, const Instrumentation &options) {
  using Filter = std::function<bool(Pass *, Operation *)>;
  auto filter = [&](bool all, const std::vector<std::string> &names) -> Filter {
    if (!all && names.empty())
      return nullptr;
    return [all, &names, &options](Pass *pass, Operation *) {
      bool isNamed = llvm::is_contained(names, pass->getArgument());
      if (isNamed && options.printed)
        options.printed->insert(pass->getArgument().str());
      return all || isNamed;
    };
  };
  Filter before = filter(options.printBeforeAll, options.printBefore);
  Filter after = filter(options.printAfterAll, options.printAfter);
  if (before || after)
    passes.enableIRPrinting(before, after, /*printModuleScope=*/false,
                            options.printOnlyChanges,
                            /*printAfterOnlyOnFailure=*/false, llvm::errs(),
                            printingFlags(options));
}

void PipelineLog::add(const OpPassManager &passes, const Unit *unit) {
  // The passes are within `builtin.module(` and `)`.
  std::string text = textOf(passes);
  (unit ? ofUnits[unit] : ofProgram)
      .push_back(StringRef(text).split('(').second.drop_back().str());
}

std::string PipelineLog::take() {
  auto onModule = [](const auto &passes) {
    return concat("builtin.module(", llvm::join(passes, ","), ')');
  };
  // A dialect's passes leave the others' modules alone, so all can run on each.
  std::vector<std::string> passes;
  for (const auto &[unit, own] : ofUnits)
    if (std::string joined = llvm::join(own, ",");
        !llvm::is_contained(passes, joined))
      passes.push_back(joined);
  if (ofUnits.size() > 1)
    passes = {onModule(passes)};
  llvm::append_range(passes, ofProgram);
  *this = {};
  return passes.empty() ? "" : onModule(passes);
}

} // namespace toolc
