#include "languages/omm/Checker.h"

#include "llvm/ADT/StringExtras.h"

#include <algorithm>

namespace toolc::omm {

Checker::Checker(const SyntaxTree &tree, Program &program,
                 Diagnostics &diagnostics)
    : tree(tree), source(tree.source()), program(program),
      diagnostics(diagnostics),
      invalid(&program.types.emplace_back(Type::Kind::Invalid, "…")),
      i64(&program.types.emplace_back(Type::Kind::I64, "i64")),
      f64(&program.types.emplace_back(Type::Kind::F64, "f64")),
      unit(&program.types.emplace_back(
          Type{.kind = Type::Kind::Struct, .name = "unit", .size = 0})),
      typeByName{{"i64", i64}, {"f64", f64}, {"unit", unit}} {}

void Checker::checkComments() {
  auto checkNesting = [&](SyntaxNode comment) {
    std::string_view text = comment.text();
    uint32_t start = comment.range().begin, depth = 0;
    for (uint32_t i = 0; i + 1 < text.size(); ++i) {
      std::string_view pair = text.substr(i, 2);
      if (pair == "(*" && ++depth > maxNesting)
        return reportDeepNesting(source, {start + i, start + i + 2},
                                 diagnostics);
      depth -= pair == "*)";
      i += pair == "(*" || pair == "*)";
    }
    if (depth > 0)
      report(diag::unclosedComment, {start, start + 2},
             "this comment is never closed; comments nest, so each `(*` needs "
             "its own `*)`");
  };
  if (source.text().find("(*") == std::string_view::npos &&
      source.text().find("/*") == std::string_view::npos)
    return;
  tree.root().walk([&](SyntaxNode node) {
    if (node.is("block_comment"))
      checkNesting(node);
    else if (node.is("c_comment"))
      report(diag::foreignSyntax, node.range(),
             "omm writes a block comment as `(* … *)`");
    return true;
  });
}

void Checker::checkName(SyntaxNode node) {
  std::string_view name = node.text();
  constexpr std::string_view keywords[] = {
      "type",  "struct", "external", "let",   "if",  "then",   "else",
      "while", "do",     "done",     "begin", "end", "return", "land",
      "lor",   "lxor",   "lsl",      "lsr",   "asr"};
  if (std::ranges::count(keywords, name) > 0)
    report(diag::invalidName, node.range(),
           quote(name) + " is a keyword, and cannot be a name");
  else if (llvm::isUpper(name.front()))
    report(diag::invalidName, node.range(),
           "a name cannot start with an uppercase letter")
        .fix("write " + quote(toLowerAscii(name)));
}

bool Checker::checkUnique(Table<SourceRange> &seen, SyntaxNode name,
                          std::string_view what) {
  auto [first, isNew] = seen.emplace(name.text(), name.range());
  if (!isNew)
    report(diag::duplicateName, name.range(),
           concat("the ", what, ' ', quote(name.text()), " appears twice"))
        .note(source, first->second, "it first appears here");
  return isNew;
}

void Checker::rejectForeignParts(SyntaxNode node) {
  for (SyntaxNode part : node.children()) {
    if (part.is("rec_modifier"))
      report(diag::foreignSyntax, part.range(),
             "any function may call itself; write `let` without `rec`");
    else if (part.is("foreign_separator"))
      report(diag::foreignSyntax, part.range(),
             "fields are separated by `;`, not `,`");
  }
}

const Type *Checker::annotationOf(SyntaxNode binding, const Type *inferred) {
  if (SyntaxNode type = binding.field("type"))
    return checkValueType(resolveType(type), type.range());
  SyntaxNode name = binding.field("name");
  bool isKnown = inferred && inferred != invalid;
  report(diag::missingType, name.range(),
         concat(quote(name.text()), " needs a type; write `", name.text(),
                " : ", isKnown ? inferred->spelling() : "i64",
                isKnown ? "`" : "`, for example"));
  return inferred ? inferred : invalid;
}

static bool isReservedSymbol(std::string_view name) {
  return name.starts_with("toolc_");
}

void Checker::declareFunction(SyntaxNode node) {
  SyntaxNode name = node.field("name");
  checkName(name);
  if (name.text() == "_" || name.text() == "f64_of_i64" ||
      name.text() == "i64_of_f64" || isReservedSymbol(name.text()))
    report(diag::invalidName, name.range(),
           quote(name.text()) + " is reserved, and cannot name a function");
  if (checkUnique(topLevelNames, name, "name"))
    functionByName[name.text()] = program.functions.size();

  Function declared{std::string(name.text()), name.range(), invalid};
  declared.symbol = declared.name;
  for (SyntaxNode parameter : node.field("parameters").children()) {
    if (!parameter.is("parameter"))
      declared.locals.push_back(
          {"", checkValueType(resolveType(parameter), parameter.range()),
           parameter.range()});
    else
      declared.locals.push_back({std::string(parameter.field("name").text()),
                                 annotationOf(parameter), parameter.range()});
  }
  declared.parameterCount = declared.locals.size();
  if (SyntaxNode result = node.field("result"))
    declared.result = checkValueType(resolveType(result), result.range());
  else
    report(diag::missingType, name.range(),
           quote(name.text()) +
               " needs a result type, such as `: i64` after its parameters");
  program.functions.push_back(std::move(declared));
}

void Checker::declareExternal(SyntaxNode node) {
  declareFunction(node);
  SyntaxNode literal = node.field("symbol");
  std::string_view symbol = literal.text().substr(1, literal.text().size() - 2);
  auto isValid = [](char c) {
    return llvm::isAlnum(c) || c == '_' || c == '$';
  };
  if (symbol.empty() || !std::ranges::all_of(symbol, isValid))
    report(diag::invalidName, literal.range(),
           "a symbol is a C name, which holds only letters, digits and `_`");
  else if (symbol == "main" || symbol.starts_with("toolc_omm"))
    report(diag::invalidName, literal.range(),
           quote(symbol) + " cannot be called as an external");
  program.functions.back().symbol = symbol;
}

void Checker::checkMain() {
  auto found = functionByName.find("main");
  if (found == functionByName.end())
    return;
  const Function &main = program.functions[found->second];
  auto isOr = [&](const Type *type, const Type *other) {
    return type == unit || type == invalid || type == other;
  };
  if (!isOr(main.result, i64) || main.parameterCount > 1 ||
      (main.parameterCount == 1 && !isOr(main.locals[0].type, unit)))
    report(
        diag::invalidMain, main.range,
        "`main` must take nothing or one `unit`, and return `i64` or `unit`");
}

/// `let sqrt(x : f64)` that calls `external root … = "sqrt"` means the C
/// library's function there, and so does one whose signature is not the
/// external's.
void Checker::hideWrappers() {
  std::ranges::sort(calls);
  for (size_t index = 0; index < program.functions.size(); ++index) {
    const Function &external = program.functions[index];
    auto found = functionByName.find(external.symbol);
    if (external.body || found == functionByName.end())
      continue;
    Function &namesake = program.functions[found->second];
    bool isSame = namesake.result == external.result &&
                  std::ranges::equal(
                      std::span(namesake.locals).first(namesake.parameterCount),
                      external.locals, {}, &Variable::type, &Variable::type);
    if (namesake.body &&
        (!isSame ||
         std::ranges::binary_search(calls, std::pair(found->second, index))))
      namesake.isPrivate = true;
  }
}

void Checker::checkFile() {
  checkComments();
  std::vector<SyntaxNode> structs, globals, functions;
  for (SyntaxNode item : tree.root().children()) {
    rejectForeignParts(item);
    if (item.is("type_definition"))
      structs.push_back(item);
    else
      (item.is("global_definition") ? globals : functions).push_back(item);
  }

  declareStructs(structs);
  layOutStructs();
  for (SyntaxNode item : functions)
    item.is("function_definition") ? declareFunction(item)
                                   : declareExternal(item);
  checkGlobals(globals);
  for (size_t index = 0; index < functions.size(); ++index)
    if (functions[index].is("function_definition"))
      checkBody(index, functions[index]);
  checkMain();
  hideWrappers();
}

} // namespace toolc::omm
