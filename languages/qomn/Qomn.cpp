#include "languages/qomn/Qomn.h"

#include "dialects/plan/Pipeline.h"
#include "driver/Job.h"
#include "driver/LanguageBuilder.h"
#include "driver/Program.h"
#include "driver/Session.h"
#include "frontend/SyntaxProbe.h"
#include "languages/qomn/Checker.h"
#include "languages/qomn/Importer.h"
#include "languages/qomn/Layout.h"
#include "languages/qomn/PlanContext.h"
#include "languages/qomn/Slips.h"
#include "languages/qomn/Symbols.h"
#include "languages/qomn/host/Host.h"

#include "llvm/ADT/StringExtras.h"

extern "C" const TSLanguage *tree_sitter_qomn();

namespace toolc::qomn {
namespace {

struct CheckedPlans : CheckedUnit {
  explicit CheckedPlans(std::unique_ptr<CheckedFiles> checked)
      : checked(std::move(checked)) {}

  SymbolIndex symbols() const override {
    return indexSymbols(checked->files.front());
  }

  std::vector<std::string> includedPaths() const override {
    return checked->pathsTried;
  }

  std::string print() const override {
    std::string text;
    for (const Table &table : checked->files.front().tables)
      text += qomn::print(table);
    for (const Plan &plan : checked->files.front().plans)
      text += qomn::print(plan);
    return text;
  }

  void import(const mlir::ModuleOp &module) const override {
    importPlans(*checked, module);
  }

  std::unique_ptr<CheckedFiles> checked;
};

/// Finds the word `oracle` where it starts a line such as `oracle f(…`.
std::optional<SourceRange> findOracle(llvm::StringRef text) {
  for (llvm::StringRef line : llvm::split(text, '\n')) {
    auto start = static_cast<uint32_t>(line.ltrim().data() - text.data());
    if (line.ltrim().starts_with("oracle ") && line.contains('('))
      return SourceRange{start, start + 6};
  }
  return std::nullopt;
}

/// Finds the `^` that passes the limit in a plain chain of names and numbers.
/// The checker finds every long chain, but only after a long parse.
std::optional<SourceRange> findLongChain(llvm::StringRef text) {
  unsigned length = 0;
  bool hasOperand = false;
  for (uint32_t i = 0; i < text.size(); ++i) {
    if (text[i] == '^' && std::exchange(hasOperand, false)) {
      if (++length > maxPowerChain)
        return SourceRange{i, i + 1};
    } else if (llvm::isAlnum(text[i]) || text[i] == '.' || text[i] == '_') {
      hasOperand = true;
    } else if (!llvm::isSpace(text[i])) {
      length = 0;
    }
  }
  return std::nullopt;
}

const SyntaxRules &syntaxRules() {
  static constexpr SyntaxRules::Insertion insertions[] = {
      {";"},           {","},   {")"},     {"}"},      {"0", "a value"},
      {"let"},         {"msg"}, {"label"}, {"unit"},   {"*"},
      {"="},           {":"},   {"{"},     {"("},      {"\"\"", "a string"},
      {"x", "a name"}, {"]"},   {".."},    {"source"}, {"over"},
      {"from"}};
  static constexpr SyntaxRules::Construct constructs[] = {
      {"let", "the let"},
      {"const", "the const"},
      {"assert", "the assert"},
      {"output", "the output"},
      {"formula", "the formula"},
      {"verify", "the verification"},
      {"fn", "the function"},
      {"plot", "the plot"},
      {"use", "the `use`"},
      {"table", "the table"},
      {"row", "the row"},
      {"rows", "the table"},
      {"range", "the range"},
      {"quantity", "the unit"},
      {"meta", "the meta block"},
      {"arguments", "the arguments"},
      {"parameters", "the parameters"},
      {"parenthesized_expression", "the brackets"},
      {"body", "the plan"}};
  static constexpr std::string_view nesting[] = {
      "parenthesized_expression", "arguments", "unary_expression",
      "not_expression", "ternary_expression"};
  static const SyntaxRules rules{tree_sitter_qomn(), insertions, constructs,
                                 nesting, findSlip};
  return rules;
}

constexpr std::string_view extensions[] = {".qomn"};

class Qomn : public Language {
public:
  Qomn()
      : Language({.name = "qomn",
                  .title = "QOMN plans",
                  .noun = "plans",
                  .extensions = extensions,
                  .syntax = syntaxRules(),
                  .layout = layoutRules,
                  .dialect = &plan::pipeline,
                  .options = optionTable(),
                  .library = &sourceLibrary(),
                  .traits = {.isCallable = true, .takesCalculations = true}}) {}

  std::unique_ptr<SyntaxTree> parse(const SourceFile &source,
                                    Diagnostics &diagnostics) const override {
    if (std::optional<SourceRange> power = findLongChain(source.text())) {
      diagnostics.report(diag::nestingTooDeep, source, *power,
                         std::string(longPowerChain));
      return nullptr;
    }
    std::optional<SourceRange> oracle = findOracle(source.text());
    if (!oracle || probeSyntax(info.syntax.grammar, source.text()).tree)
      return Language::parse(source, diagnostics);
    diagnostics.report(
        diag::oracleLanguage, source, *oracle,
        "this file is in the indentation-based `oracle` language, which "
        "is unrelated to QOMN's plans; toolc compiles only plans");
    return nullptr;
  }

  std::unique_ptr<CheckedUnit> check(const SyntaxTree &tree,
                                     const LanguageOptions &options,
                                     Diagnostics &diagnostics) const override {
    return std::make_unique<CheckedPlans>(
        checkFile(tree, options, diagnostics));
  }

  bool declareLowered(const mlir::ModuleOp &lowered,
                      const mlir::ModuleOp &declarations) const override {
    return qomn::declareLowered(lowered, declarations);
  }

  std::vector<Signature> signatures(Compilation &compilation) const override {
    return qomn::signatures(compilation);
  }
  std::unique_ptr<LanguageBuilder>
  createBuilder(Compilation &compilation) const override {
    return qomn::createBuilder(compilation);
  }
  std::unique_ptr<Program>
  load(Compilation &compilation,
       std::span<const std::string> variables) const override {
    return loadProgram(compilation);
  }
  PreparedJob prepareJob(Compilation &compilation, const RunRequest &request,
                         Transcript &transcript) const override {
    return qomn::prepareJob(compilation, request, transcript);
  }
  std::unique_ptr<Session>
  startSession(Conversation &conversation) const override {
    return qomn::startSession(conversation);
  }
};

} // namespace

const Language &language() {
  static const Qomn instance;
  return instance;
}

} // namespace toolc::qomn
