#include "languages/mathexpr/Mathexpr.h"

#include "dialects/expr/Pipeline.h"
#include "driver/Job.h"
#include "driver/LanguageBuilder.h"
#include "driver/Program.h"
#include "driver/Session.h"
#include "languages/mathexpr/Callees.h"
#include "languages/mathexpr/Importer.h"
#include "languages/mathexpr/Layout.h"
#include "languages/mathexpr/Resolver.h"
#include "languages/mathexpr/host/Host.h"

extern "C" const TSLanguage *tree_sitter_mathexpr();

namespace toolc::mathexpr {
namespace {

struct CheckedProgram : CheckedUnit {
  CheckedProgram(const SyntaxTree &tree, Options options)
      : tree(tree), program{std::move(options)} {}

  SymbolIndex symbols() const override { return indexSymbols(program, tree); }
  std::string print() const override { return mathexpr::print(program); }
  void import(const mlir::ModuleOp &module) const override {
    importProgram(program, tree.source(), module);
  }

  const SyntaxTree &tree;
  Program program;
};

const SyntaxRules &syntaxRules() {
  static constexpr SyntaxRules::Insertion insertions[] = {
      {")"}, {"]"}, {"}"}, {"0", "a value"}, {"in"}, {"x", "a name"}};
  static constexpr SyntaxRules::Construct constructs[] = {
      {"group", "the parentheses"},
      {"braces", "the vector"},
      {"brackets", "the brackets"},
      {"for_clause", "the `for`"}};
  static constexpr std::string_view nesting[] = {"group", "braces", "brackets"};
  static const SyntaxRules rules{tree_sitter_mathexpr(), insertions, constructs,
                                 nesting};
  return rules;
}

constexpr std::string_view extensions[] = {".mathexpr", ".math"};

class Mathexpr : public Language {
public:
  Mathexpr()
      : Language({.name = "mathexpr",
                  .title = "mathexpr",
                  .extensions = extensions,
                  .syntax = syntaxRules(),
                  .layout = layoutRules,
                  .dialect = &expr::pipeline,
                  .options = optionTable(),
                  .traits = {.callsOthers = true,
                             .hasVariables = true,
                             .isCalculator = true,
                             .takesCalculations = true}}) {}

  std::unique_ptr<CheckedUnit> check(const SyntaxTree &tree,
                                     const LanguageOptions &options,
                                     Diagnostics &diagnostics) const override {
    Options own = options.get<Options>();
    own.foreign = foreignFunctions(options.callees);
    auto unit = std::make_unique<CheckedProgram>(tree, std::move(own));
    Resolver(tree, unit->program, options.advise, diagnostics).resolveFile();
    return unit;
  }

  bool declareLowered(const mlir::ModuleOp &lowered,
                      const mlir::ModuleOp &declarations) const override {
    return mathexpr::declareLowered(lowered, declarations);
  }

  void *findRuntimeFunction(std::string_view name) const override {
    // An omm trap is an error of the mathexpr that made the call.
    return calc::findAbiFunction(name == "toolc_omm_trap" ? "toolc_expr_trap"
                                                          : name);
  }
  std::unique_ptr<LanguageBuilder>
  createBuilder(Compilation &compilation) const override {
    return mathexpr::createBuilder(compilation);
  }
  std::unique_ptr<toolc::Program>
  load(Compilation &compilation,
       std::span<const std::string> variables) const override {
    return loadProgram(compilation, variables);
  }
  PreparedJob prepareJob(Compilation &compilation, const RunRequest &request,
                         Transcript &transcript) const override {
    return mathexpr::prepareJob(compilation, request, transcript);
  }
  ExitStatus reject(const RunRequest &request,
                    Transcript &transcript) const override {
    return mathexpr::reject(request, transcript);
  }
  std::unique_ptr<Session>
  startSession(Conversation &conversation) const override {
    return mathexpr::startSession(conversation);
  }
};

} // namespace

const Language &language() {
  static const Mathexpr instance;
  return instance;
}

Environment environmentAfter(const CheckedUnit &unit) {
  const Program &program = static_cast<const CheckedProgram &>(unit).program;
  Environment after = program.options.environment;
  for (size_t i = after.globals.size(); i < program.globals.size(); ++i)
    after.globals.push_back({program.globals[i]});
  after.operators.insert(after.operators.end(), program.operators.begin(),
                         program.operators.end());
  return after;
}

} // namespace toolc::mathexpr
