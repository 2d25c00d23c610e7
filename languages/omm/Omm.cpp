#include "languages/omm/Omm.h"

#include "dialects/nod/Pipeline.h"
#include "driver/Job.h"
#include "driver/LanguageBuilder.h"
#include "driver/Program.h"
#include "driver/Session.h"
#include "languages/omm/Checker.h"
#include "languages/omm/Importer.h"
#include "languages/omm/Layout.h"
#include "languages/omm/host/Host.h"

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

const SyntaxRules &syntaxRules() {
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

constexpr std::string_view extensions[] = {".omm"};

constexpr LanguageOption optionTable[] = {
    {.name = "--entry",
     .valueName = "NAME",
     .help = "Call this omm function with ARGS, in place of `main`",
     .scope = LanguageOption::Scope::Running,
     .effect = LanguageOption::Effect::OnRun,
     .ignoredSince = "this is not an omm program",
     .set = [](LanguageOptions &options, const std::string &value) {
       options.get<RunOptions>().entry = value;
     }}};

class Omm : public Language {
public:
  Omm()
      : Language({.name = "omm",
                  .title = "omm",
                  .noun = "omm",
                  .extensions = extensions,
                  .syntax = syntaxRules(),
                  .layout = layoutRules,
                  .dialect = &nod::pipeline,
                  .options = optionTable,
                  .traits = {.isCallable = true,
                             .callsC = true,
                             .hasDebugInfo = true,
                             .leavesLoopsToLLVM = true,
                             .takesFurtherFiles = true}}) {}

  std::unique_ptr<CheckedUnit> check(const SyntaxTree &tree,
                                     const LanguageOptions &options,
                                     Diagnostics &diagnostics) const override {
    auto unit = std::make_unique<CheckedProgram>(tree, options.debugInfo);
    Checker(tree, unit->program, diagnostics).checkFile();
    return unit;
  }

  bool declareLowered(const mlir::ModuleOp &lowered,
                      const mlir::ModuleOp &declarations) const override {
    return omm::declareLowered(lowered, declarations);
  }

  std::vector<Signature> signatures(Compilation &compilation) const override {
    return omm::signatures(compilation);
  }
  std::vector<External> externals(Compilation &compilation) const override {
    return omm::externals(compilation);
  }
  void *findRuntimeFunction(std::string_view name) const override {
    return omm::findRuntimeFunction(name);
  }
  std::unique_ptr<LanguageBuilder>
  createBuilder(Compilation &compilation) const override {
    return omm::createBuilder(compilation);
  }
  std::unique_ptr<toolc::Program>
  load(Compilation &compilation,
       std::span<const std::string> variables) const override {
    return loadProgram(compilation);
  }
  PreparedJob prepareJob(Compilation &compilation, const RunRequest &request,
                         Transcript &transcript) const override {
    return omm::prepareJob(compilation, request, transcript);
  }
  std::unique_ptr<Session>
  startSession(Conversation &conversation) const override {
    return omm::startSession(conversation);
  }
};

} // namespace

const Language &language() {
  static const Omm instance;
  return instance;
}

} // namespace toolc::omm
