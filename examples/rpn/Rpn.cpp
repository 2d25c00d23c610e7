// The one object through which the rest of toolc knows this language.

#include "examples/rpn/Rpn.h"

#include "driver/LanguageBuilder.h"
#include "driver/Program.h"
#include "frontend/Layout.h"

#include "mlir/IR/BuiltinOps.h"

extern "C" const TSLanguage *tree_sitter_rpn();

namespace toolc::rpn {
namespace {

class CheckedFormula : public CheckedUnit {
public:
  CheckedFormula(const SyntaxTree &tree, Diagnostics &diagnostics)
      : tree(tree), formula(checkFormula(tree, diagnostics)) {}

  SymbolIndex symbols() const override {
    std::vector<Reference> references;
    for (const auto &[meaning, range] : formula.words)
      if (const auto *parameter = std::get_if<size_t>(&meaning))
        references.push_back(
            {formula.parameters[*parameter].range.begin, range});
    return {tree, formula.parameters, references};
  }

  std::string print() const override {
    constexpr std::string_view kinds[] = {"number", "parameter", "operation"};
    std::string text;
    for (const auto &[meaning, range] : formula.words)
      text +=
          concat(kinds[meaning.index()], ' ', tree.source().text(range), '\n');
    return text;
  }

  void import(const mlir::ModuleOp &module) const override {
    importFormula(formula, tree.source(), module);
  }

private:
  const SyntaxTree &tree;
  Formula formula;
};

constexpr std::string_view extensions[] = {".rpn"};

/// Any words make a program, so none is ever missing, and none nests.
const SyntaxRules syntaxRules = {tree_sitter_rpn()};

/// One space goes between words, and a line break stays where it is.
const LayoutRules layoutRules = {
    .indent = 0, .gapBefore = [](std::span<const Leaf>, size_t) {
      return Gap{Gap::Space, Gap::Flush};
    }};

class Rpn : public Language {
public:
  Rpn()
      : Language({.name = "rpn",
                  .title = "RPN",
                  .extensions = extensions,
                  .syntax = syntaxRules,
                  .layout = layoutRules}) {}

  std::unique_ptr<CheckedUnit> check(const SyntaxTree &tree,
                                     const LanguageOptions &,
                                     Diagnostics &diagnostics) const override {
    return std::make_unique<CheckedFormula>(tree, diagnostics);
  }

  std::unique_ptr<Program> load(Compilation &compilation,
                                std::span<const std::string>) const override {
    return loadProgram(compilation);
  }

  std::unique_ptr<LanguageBuilder>
  createBuilder(Compilation &compilation) const override {
    return rpn::createBuilder(compilation);
  }
};

} // namespace

const Language &language() {
  static const Rpn instance;
  return instance;
}

} // namespace toolc::rpn
