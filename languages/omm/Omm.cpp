#include "languages/omm/Omm.h"

#include "languages/omm/Checker.h"
#include "languages/omm/Importer.h"
#include "languages/omm/Layout.h"

extern "C" const TSLanguage *tree_sitter_omm();

namespace toolc::omm {
namespace {

struct CheckedProgram : CheckedUnit {
  CheckedProgram(const SyntaxTree &tree, bool withDebugInfo)
      : tree(tree), withDebugInfo(withDebugInfo) {}

  SymbolIndex symbols() const override { return indexSymbols(program, tree); }
  std::string print() const override { return omm::print(program); }
  void import(const mlir::ModuleOp &module) const override {
    importProgram(program, tree.source(), withDebugInfo, module);
  }

  const SyntaxTree &tree;
  bool withDebugInfo;
  Program program;
};

class Omm : public Language {
  std::string_view name() const override { return "omm"; }
  std::string_view dialect() const override { return "nod"; }

  std::span<const std::string_view> extensions() const override {
    static constexpr std::string_view all[] = {".omm"};
    return all;
  }

  const LayoutRules &layout() const override { return layoutRules; }

  const SyntaxRules &syntax() const override {
    static constexpr SyntaxRules::Insertion insertions[] = {
        {";"},      {","},           {")"},
        {"]"},      {"}"},           {"0", "a value"},
        {"then"},   {"do"},          {"done"},
        {"end"},    {"begin"},       {":"},
        {"let"},    {"="},           {"->"},
        {"("},      {"{"},           {">"},
        {"struct"}, {"x", "a name"}, {"\"x\"", "a symbol in quotes"}};
    static constexpr SyntaxRules::Construct constructs[] = {
        {"let_statement", "the let"},
        {"global_definition", "the global"},
        {"arguments", "the arguments"},
        {"parameters", "the parameters"},
        {"if_expression", "the `if`"},
        {"while_expression", "the loop"},
        {"struct_literal", "the struct"},
        {"type_definition", "the struct"},
        {"external_declaration", "the external"},
        {"parenthesized_expression", "the brackets"}};
    static constexpr std::string_view nesting[] = {"parenthesized_expression",
                                                   "arguments",
                                                   "unary_expression",
                                                   "block",
                                                   "struct_literal",
                                                   "let_in_expression",
                                                   "pointer_type",
                                                   "index"};
    static const SyntaxRules rules{tree_sitter_omm(), insertions, constructs,
                                   nesting};
    return rules;
  }

  std::unique_ptr<CheckedUnit> check(const SyntaxTree &tree,
                                     const FrontendOptions &options,
                                     Diagnostics &diagnostics) const override {
    auto unit = std::make_unique<CheckedProgram>(tree, options.debugInfo);
    Checker(tree, unit->program, diagnostics).checkFile();
    return unit;
  }
};

} // namespace

const Language &language() {
  static const Omm instance;
  return instance;
}

} // namespace toolc::omm
