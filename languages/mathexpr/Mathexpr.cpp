#include "languages/mathexpr/Mathexpr.h"

#include "languages/mathexpr/Importer.h"
#include "languages/mathexpr/Layout.h"
#include "languages/mathexpr/Resolver.h"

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

class Mathexpr : public Language {
  std::string_view name() const override { return "mathexpr"; }
  std::string_view dialect() const override { return "expr"; }

  std::span<const std::string_view> extensions() const override {
    static constexpr std::string_view all[] = {".mathexpr", ".math"};
    return all;
  }

  const LayoutRules &layout() const override { return layoutRules; }

  const SyntaxRules &syntax() const override {
    static constexpr SyntaxRules::Insertion insertions[] = {
        {")"}, {"]"}, {"}"}, {"0", "a value"}, {"in"}, {"x", "a name"}};
    static constexpr SyntaxRules::Construct constructs[] = {
        {"group", "the parentheses"},
        {"braces", "the vector"},
        {"brackets", "the brackets"},
        {"for_clause", "the `for`"}};
    static constexpr std::string_view nesting[] = {"group", "braces",
                                                   "brackets"};
    static const SyntaxRules rules{tree_sitter_mathexpr(), insertions,
                                   constructs, nesting};
    return rules;
  }

  std::unique_ptr<CheckedUnit> check(const SyntaxTree &tree,
                                     const FrontendOptions &options,
                                     Diagnostics &diagnostics) const override {
    auto unit = std::make_unique<CheckedProgram>(tree, options.get<Options>());
    Resolver(tree, unit->program, options.advise, diagnostics).resolveFile();
    return unit;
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
