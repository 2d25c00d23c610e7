// Statements, assignments, lambdas and operator declarations.

#include "frontend/PastedCharacters.h"
#include "languages/mathexpr/Recursion.h"
#include "languages/mathexpr/Resolver.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

#include <map>
#include <utility>

namespace toolc::mathexpr {

using TokenKind = Token::Kind;

Resolver::Resolver(const SyntaxTree &tree, Program &program, bool advise,
                   Diagnostics &diagnostics)
    : tree(tree), source(tree.source()), program(program),
      diagnostics(diagnostics), advise(advise) {
  for (const calc::Operator &op : calc::builtinOperators())
    addOperator({op});
  for (const calc::Operator &op : paperOperators())
    addOperator({op});
  for (const Environment::Operator &op : program.options.environment.operators)
    addOperator({{op.spelling, op.precedence}, op.global});
}

/// Returns the statements that set the globals which are arguments.
Resolver::Nodes Resolver::adoptEnvironment(Function &top) {
  Nodes stores;
  for (const auto &[name, isSet] : program.options.environment.globals) {
    size_t global = globalOf(name);
    if (isSet) {
      assigned.insert(name);
      surelySet.insert(global);
    }
    if (program.options.environment.isOpen)
      continue;
    top.parameters.push_back(program.locals.size());
    program.locals.push_back({"", 0});
    stores.push_back(add(Kind::Store, {},
                         {add(Kind::Local, {}, {}, top.parameters.back())},
                         global));
  }
  if (!stores.empty())
    stores.push_back(constant({}, {}));
  return stores;
}

void Resolver::refuse(DiagnosticKind kind, SourceRange range,
                      std::string message) {
  diagnostics.report(kind, source, range, std::move(message));
  throw Abandon();
}

void Resolver::refuseNext(Position position) {
  static const std::map<std::string_view, std::string_view> habits = {
      {"=", "write `:=` to assign, or `==` to compare"},
      {"**", "write `^`"},
      {"<>", "write `!=`"},
      {"!", "write `not`"},
      {"&", "write `&&`, or `bitand(a, b)`"},
      {"|", "write `||`, or `bitor(a, b)`"},
      {"=>", "write `->`"},
      {".", "a decimal point needs a digit after it"},
      {":=", "only a name, or a name with parameters, can be assigned to"}};
  const Token &next = tokens->peek();
  if (next.is(TokenKind::End))
    refuse(diag::missingToken, next.range,
           "expected a value after " + quote(tokens->previous().text));
  if (const PastedCharacter *pasted =
          findPastedCharacter(decodeUtf8(next.text).value))
    refuse(diag::pastedCharacter, next.range,
           concat(quote(next.text), " is ", pasted->name, "; ",
                  trim(pasted->replacement).empty()
                      ? "type a plain space, or delete it"
                      : "write " + quote(pasted->replacement)));

  std::string before(tokens->previous().is(TokenKind::Symbol) &&
                             !next.afterSpace
                         ? tokens->previous().text
                         : "");
  Token found = tokens->take(std::max<size_t>(tokens->symbolCount(), 1));
  for (const std::string &spelling :
       {before + std::string(found.text), std::string(found.text)})
    if (auto habit = habits.find(spelling); habit != habits.end())
      refuse(
          diag::foreignSyntax, found.range,
          concat("did not expect ", quote(spelling), " here; ", habit->second));
  refuse(diag::unexpectedToken, found.range,
         concat("expected ",
                position == Position::BeforeOperand ? "a value" : "an operator",
                ", found ", quote(found.text)));
}

void Resolver::checkNesting(SourceRange range) {
  if (nesting <= maxNesting)
    return;
  reportDeepNesting(source, range, diagnostics);
  throw Abandon();
}

void Resolver::checkName(const Token &name) {
  if (isReserved(name.text))
    refuse(diag::invalidName, name.range,
           quote(name.text) + " is a reserved word, and cannot be a name");
}

std::vector<Token> Resolver::parametersOf(const Token &group) {
  std::vector<Token> names;
  for (const Part &part : partsOf(group.node)) {
    Tokens run(part.run, /*isTopLevel=*/false);
    if (!run.peek().is(TokenKind::Word) || !run.peek(1).is(TokenKind::End) ||
        part.separator.is(";"))
      refuse(diag::unexpectedToken, part.run.range(),
             "expected the name of a parameter");
    if (llvm::any_of(names, [&](const Token &other) {
          return other.text == run.peek().text;
        }))
      refuse(
          diag::duplicateName, part.run.range(),
          concat("the parameter ", quote(run.peek().text), " appears twice"));
    names.push_back(run.peek());
  }
  return names;
}

const Node *Resolver::closure(std::string name, SourceRange start,
                              const std::vector<Token> &parameters) {
  llvm::SaveAndRestore inner(function, program.functions.size());
  Function &made = program.functions.emplace_back(
      Function{.name = std::move(name), .parent = inner.get()});
  size_t mark = scope.size();
  for (const Token &parameter : parameters) {
    checkName(parameter);
    made.parameters.push_back(
        addLocal(parameter.text, parameter.range, /*isParameter=*/true));
  }
  made.signature =
      concat(made.name, '(',
             llvm::join(llvm::map_range(parameters,
                                        [](auto &each) { return each.text; }),
                        ", "),
             ')');
  made.body = expression();
  made.range = start.through(made.body->range);
  leaveScope(mark);
  return add(Kind::Closure, made.range, {}, function);
}

const Node *Resolver::assign(const Token &name, const Node *value) {
  SourceRange range = name.range.through(value->range);
  if (std::optional<size_t> local = findLocal(name.text)) {
    if (program.locals[*local].self)
      refuse(diag::invalidName, name.range,
             quote(name.text) + " cannot be assigned within its own body");
    program.locals[*local].isAssigned = true;
    capture(*local);
    return add(Kind::Assign, range, {value}, *local);
  }
  assigned.emplace(name.text);
  return add(Kind::Store, range, {value}, globalOf(std::string(name.text)));
}

const Node *Resolver::declareLocal(const Token &name, bool hasParameters) {
  auto declare = [&](const Node *value) {
    size_t local = addLocal(name.text, name.range, /*isParameter=*/false);
    program.locals[local].isLet = true;
    return add(Kind::Bind, name.range.through(value->range), {value}, local);
  };
  if (!hasParameters) {
    tokens->accept(":=");
    return declare(expression());
  }
  std::vector<Token> parameters = parametersOf(tokens->take());
  tokens->accept(":=");
  const Node *made = nullptr;
  {
    Scope body(*this);
    program.locals[addLocal(name.text, {}, /*isParameter=*/false)].self =
        program.functions.size();
    made = closure(std::string(name.text), name.range, parameters);
  }
  return declare(made);
}

const Node *Resolver::expression() {
  llvm::SaveAndRestore exponent(inExponent, false),
      unit(afterUnit, std::exchange(opensUnit, false));
  bool isLet = tokens->peek().isWord("let") &&
               tokens->peek(1).is(TokenKind::Word) &&
               !tokens->peek(1).afterBreak;
  size_t sigil = isLet + tokens->match("$");
  bool hasParameters = tokens->peek(sigil + 1).is(TokenKind::Group) &&
                       !tokens->peek(sigil + 1).afterBreak;
  if (!tokens->peek(sigil).is(TokenKind::Word) ||
      !tokens->match(":=", sigil + 1 + hasParameters))
    return binary(Precedence::Or);

  if (sigil)
    tokens->take();
  Token name = tokens->take();
  llvm::SaveAndRestore deeper(nesting, nesting + 1);
  checkNesting(name.range);
  checkName(name);
  if (hasParameters && findBuiltin(name.text))
    refuse(diag::invalidName, name.range,
           quote(name.text) +
               " is a built-in function, and cannot be defined again");
  // Outside any call or brackets, there is nothing to be local to.
  if (isLet && (function != 0 || tokens != topLevel))
    return declareLocal(name, hasParameters);
  if (!hasParameters) {
    tokens->accept(":=");
    return assign(name, expression());
  }
  std::vector<Token> parameters = parametersOf(tokens->take());
  tokens->accept(":=");
  std::string global = concat(name.text, "()");
  assigned.insert(global);
  const Node *made = closure(std::string(name.text), name.range, parameters);
  return add(Kind::Store, made->range, {made}, globalOf(global));
}

bool Resolver::isOperatorDeclaration() const {
  if (!tokens->peek().isWord("operator"))
    return false;
  constexpr size_t longestHead = 64;
  bool hasModel = false;
  for (size_t i = 1; i < longestHead && !tokens->peek(i).is(TokenKind::End) &&
                     !tokens->peek(i).afterBreak;
       ++i) {
    if (tokens->match(":=", i))
      return hasModel;
    hasModel |= i > 2 && tokens->peek(i).isWord("like");
  }
  return false;
}

const Node *Resolver::declareOperator() {
  SourceRange start = tokens->take().range;
  std::vector<Token> pattern;
  while (pattern.size() < 2 || !tokens->accept("like")) {
    if (tokens->peek().is(TokenKind::End))
      refuse(diag::invalidOperator, start, "expected `like` and an operator");
    pattern.push_back(tokens->take(std::max<size_t>(tokens->symbolCount(), 1)));
  }
  Match model = matchOperator(pattern.size() == 3 ? Position::AfterOperand
                                                  : Position::BeforeOperand);
  if (!model.op)
    model = matchOperator(Position::AfterOperand);
  if (!model.op || !tokens->match(":=", model.tokens))
    refuse(diag::invalidOperator, tokens->peek().range,
           "expected an operator to be like, and then `:=`");
  Precedence precedence = model.op->precedence;
  tokens->take(model.tokens);
  tokens->accept(":=");

  bool isUnary =
      precedence == Precedence::Prefix || precedence == Precedence::Postfix;
  Token symbol = pattern[precedence == Precedence::Prefix ? 0 : 1];
  pattern.erase(pattern.begin() + (precedence == Precedence::Prefix ? 0 : 1));
  if (pattern.size() != (isUnary ? 1 : 2) ||
      !(symbol.is(TokenKind::Word) || symbol.is(TokenKind::Symbol)) ||
      llvm::any_of(pattern,
                   [](const Token &each) { return !each.is(TokenKind::Word); }))
    refuse(diag::invalidOperator, start.through(tokens->previous().range),
           "write `operator a OP b like +`, `operator OP a like not` or "
           "`operator a OP like !`");
  bool isTaken = llvm::is_contained<std::string_view>(
                     {"->", ":", "$", "#", "for", "if", "step"}, symbol.text) ||
                 llvm::any_of(calc::builtinOperators(), [&](auto &op) {
                   return op.spelling == symbol.text;
                 });
  if (isTaken)
    refuse(diag::invalidOperator, symbol.range,
           quote(symbol.text) + " is built in, and cannot be declared again");

  size_t global = globalOf(
      concat("operator ", symbol.text, ' ',
             std::to_string(operators.size() - paperOperators().size())));
  addOperator({{symbol.text, precedence}, global});
  program.operators.push_back({std::string(symbol.text), precedence, global});
  const Node *made = closure(concat("operator ", symbol.text), start, pattern);
  return add(Kind::Store, made->range, {made}, global);
}

const Node *Resolver::statement() {
  if (isOperatorDeclaration())
    return declareOperator();
  const Token &first = tokens->peek(), &next = tokens->peek(1);
  if (first.is(TokenKind::Word) &&
      (next.is(TokenKind::End) || next.afterBreak) && !findLocal(first.text) &&
      isGlobal(std::string(first.text)) && isGlobal(concat(first.text, "()")))
    return newerDefinition(tokens->take());
  return expression();
}

void Resolver::findAssignedNames() {
  if (source.text().find(":=") == std::string_view::npos)
    return;
  uint32_t endOfTopRun = 0;
  tree.root().walk([&](SyntaxNode node) {
    if (!node.is("run") || node.text().find(':') == std::string_view::npos)
      return !node.is("run");
    bool isInBrackets = node.range().begin < endOfTopRun;
    endOfTopRun = std::max(endOfTopRun, node.range().end);
    for (Tokens run(node, /*isTopLevel=*/false); !run.peek().is(TokenKind::End);
         run.take()) {
      bool isFunction = run.peek(1).is(TokenKind::Group);
      bool isLocal = run.previous().isWord("let") && isInBrackets;
      if (run.peek().is(TokenKind::Word) && run.match(":=", 1 + isFunction) &&
          !isLocal)
        assignedAnywhere.insert(
            concat(run.peek().text, isFunction ? "()" : ""));
    }
    return true;
  });
}

void Resolver::warnOfRecursion() {
  for (const OverwrittenRead &read : findOverwrittenReads(program)) {
    if (source.text(read.range).starts_with('$'))
      continue;
    const std::string &global = program.globals[read.global];
    std::string name = global.substr(0, global.find('('));
    warnOnce(diag::twoReadings, read.range, global,
             concat(quote(name), " is global, so the inner call of ",
                    quote(program.functions[read.function].name),
                    " may have changed it; write `let ", name,
                    " := …` to give each call its own, or `$", name,
                    "` to read the one that they share"));
  }
}

void Resolver::resolveFile() {
  findAssignedNames();
  Function &top =
      program.functions.emplace_back(Function{.range = tree.root().range()});
  Nodes statements = adoptEnvironment(top);
  for (SyntaxNode run : tree.root().children()) {
    Tokens line(run, /*isTopLevel=*/true);
    auto atBreak = [&] {
      return line.peek().is(TokenKind::End) || line.peek().afterBreak;
    };
    while (!line.peek().is(TokenKind::End)) {
      tokens = topLevel = &line;
      uint32_t start = line.peek().range.begin;
      try {
        statements.push_back(statement());
        if (statements.back()->kind == Kind::Store)
          surelySet.insert(statements.back()->index);
        if (!atBreak())
          refuseNext(Position::AfterOperand);
      } catch (const Abandon &) {
        leaveScope(0);
        pending.clear();
        while (!line.peek().is(TokenKind::End) &&
               (!atBreak() || line.peek().range.begin == start))
          line.take();
      }
    }
  }
  tokens = topLevel = nullptr;
  top.body = statements.empty()
                 ? constant({}, top.range)
                 : add(Kind::Sequence, top.range, std::move(statements));
  captureForSelves();
  markSumsOfProducts(program);
  if (!diagnostics.hasErrors())
    warnOfRecursion();
}

} // namespace toolc::mathexpr
