// What a name means: a local, a global, a function, a constant, a unit, or a
// product of several.

#include "languages/mathexpr/Resolver.h"
#include "runtime/support/Spelling.h"
#include "runtime/units/Words.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

#include <utility>

namespace toolc::mathexpr {

using TokenKind = Token::Kind;
using calc::ErrorKind;

size_t Resolver::globalOf(const std::string &name) {
  auto [entry, isNew] = globalByName.emplace(name, program.globals.size());
  if (isNew)
    program.globals.push_back(name);
  return entry->second;
}

/// A function's body runs later, when what follows it may have been assigned.
bool Resolver::isGlobal(const std::string &name) const {
  return assigned.contains(name) ||
         (function != 0 && assignedAnywhere.contains(name));
}

std::optional<calc::Value> Resolver::findConstant(std::string_view name) const {
  const auto &added = program.options.environment.constants;
  if (auto found = added.find(name); found != added.end())
    return found->second;
  const calc::Constant *row = calc::findConstant(name);
  return row && !row->yields ? std::optional(row->value()) : std::nullopt;
}

const calc::Builtin *Resolver::findBuiltin(std::string_view name) {
  const calc::Builtin *row = calc::findBuiltin(name);
  return row && !row->traits.yields ? row : nullptr;
}

bool Resolver::isVariable(std::string_view name) const {
  return findLocal(name) || isGlobal(std::string(name));
}

bool Resolver::isFunction(std::string_view name) const {
  return findBuiltin(name) || isGlobal(concat(name, "()")) ||
         llvm::any_of(
             program.options.foreign,
             [&](const ForeignFunction &each) { return each.name == name; });
}

bool Resolver::isNamed(std::string_view name) const {
  return isVariable(name) || isFunction(name) || findConstant(name);
}

bool Resolver::isReserved(std::string_view word) const {
  return word == "for" || word == "if" || word == "step" ||
         llvm::any_of(operators,
                      [&](const Operator &op) { return op.spelling == word; });
}

std::optional<size_t> Resolver::findLocal(std::string_view name) const {
  auto found = localsByName.find(std::string(name));
  return found == localsByName.end() || found->second.empty()
             ? std::nullopt
             : std::optional(found->second.back());
}

size_t Resolver::addLocal(std::string_view name, SourceRange range,
                          bool isParameter) {
  scope.push_back(program.locals.size());
  localsByName[std::string(name)].push_back(scope.back());
  program.locals.push_back({.name = std::string(name),
                            .owner = function,
                            .isParameter = isParameter,
                            .range = range});
  return scope.back();
}

void Resolver::leaveScope(size_t mark) {
  for (; scope.size() > mark; scope.pop_back())
    localsByName[program.locals[scope.back()].name].pop_back();
}

void Resolver::capture(size_t local) {
  for (size_t inner = function; inner != program.locals[local].owner;
       inner = program.functions[inner].parent)
    if (!llvm::is_contained(program.functions[inner].captures, local))
      program.functions[inner].captures.push_back(local);
}

void Resolver::captureForSelves() {
  for (bool hasGrown = true; std::exchange(hasGrown, false);) {
    for (auto [user, self] : selves) {
      llvm::SaveAndRestore within(function, user);
      size_t before = program.functions[user].captures.size();
      for (size_t local : std::vector(program.functions[self].captures))
        capture(local);
      hasGrown |= program.functions[user].captures.size() > before;
    }
  }
}

const Node *Resolver::readLocal(size_t local, SourceRange range) {
  if (std::optional<size_t> self = program.locals[local].self) {
    selves.emplace(function, *self);
    return add(Kind::Closure, range, {}, *self);
  }
  capture(local);
  const Node *kept = add(Kind::Local, range, {}, local);
  Local found = program.locals[local];
  if (found.owner == function || !found.isParameter ||
      !(isOpen() || assignedAnywhere.contains(found.name)))
    return kept;

  // A later assignment at the top level overrides a kept parameter.
  std::optional<size_t> &start = program.functions[found.owner].startTime;
  if (!start) {
    start = program.locals.size();
    program.locals.push_back({"", found.owner});
  }
  capture(*start);
  size_t global = globalOf(found.name);
  const Node *isLater = apply(">", range,
                              {add(Kind::Stamp, range, {}, global),
                               add(Kind::Local, range, {}, *start)});
  return add(Kind::If, range,
             {isLater, add(Kind::Load, range, {}, global), kept});
}

const Node *Resolver::readGlobal(const std::string &name, SourceRange range,
                                 const Node *otherwise) {
  if (!isGlobal(name) && !isOpen())
    return otherwise;
  size_t global = globalOf(name);
  if (surelySet.contains(global))
    return add(Kind::Load, range, {}, global);
  return add(Kind::If, range,
             {add(Kind::IsSet, range, {}, global),
              add(Kind::Load, range, {}, global), otherwise});
}

const Node *Resolver::variable(const Token &name, const Node *otherwise) {
  if (std::optional<size_t> local = findLocal(name.text))
    return readLocal(*local, name.range);
  return readGlobal(std::string(name.text), name.range, otherwise);
}

const Node *Resolver::undefined(const Token &name, std::string_view what) {
  std::string message =
      what.empty() ? quote(name.text) + " is not defined"
                   : concat("there is no ", what, ' ', quote(name.text));
  if (what.empty() && (isVariable(name.text) || isFunction(name.text)))
    return failure(ErrorKind::UndefinedName, name.range, message + " yet");

  // The closest spelling of each of these is another function than is meant.
  static const std::map<std::string_view, std::string_view> habits = {
      {"atan2", "a spreadsheet's ATAN2(x, y) is `atan2(y, x)` here, with the "
                "arguments the other way round"},
      {"power", "write `x^n`"},
      {"int", "a spreadsheet's INT is `floor(x)`"},
      {"roundup", "for a positive x, write `ceil(x * 10^n) / 10^n`"},
      {"rounddown", "write `trunc(x * 10^n) / 10^n`"}};
  if (auto habit = habits.find(toLowerAscii(name.text));
      what.empty() && habit != habits.end() &&
      tokens->peek().is(Token::Kind::Group)) {
    message += concat("; ", habit->second);
  } else if (const calc::Constant *constant = calc::findConstant(name.text);
             what.empty() && constant && name.text.size() > 1) {
    message += concat("; for the constant, write `#", name.text, '`');
  } else if (what.empty() && isOpen() && name.text.size() > 1 &&
             calc::parseUnit(name.text) &&
             !calc::parseUnit(name.text, units::Edition::First)) {
    message += concat("; for the unit, write `@\"", name.text, "\"`");
  } else if (suggestionsLeft-- > 0 && name.text.size() > 1) {
    SpellingSuggester suggester(name.text);
    if (what != "unit") {
      for (size_t local : scope)
        suggester.consider(program.locals[local].name);
      for (const std::string &global : program.globals)
        suggester.consider(global.substr(0, global.find('(')));
      for (const calc::Constant &constant : calc::constants())
        if (what == "constant" || !constant.yields)
          suggester.consider(constant.name);
      for (const ForeignFunction &foreign : program.options.foreign)
        suggester.consider(foreign.name);
      for (const calc::Builtin *builtin : calc::allBuiltins())
        suggester.consider(builtin->name);
    }
    for (const std::string &unit : units::commonWords(units::Edition::First))
      suggester.consider(unit);
    // Among the names of variables, rarer units would be poor guesses.
    if (what == "unit")
      for (const std::string &unit : units::commonWords(units::Edition::Second))
        suggester.consider(unit);
    if (suggester.best() && *suggester.best() != name.text)
      message += concat("; did you mean ", quote(*suggester.best()), '?');
  }
  if (advise)
    diagnostics.report(diag::failsIfReached, source, name.range, message);
  return failure(ErrorKind::UndefinedName, name.range, message);
}

/// What a name means if no assignment has given it a value.
const Node *Resolver::lastingMeaning(const Token &name) {
  if (std::optional<calc::Value> found = findConstant(name.text))
    return constant(*found, name.range);
  if (const calc::Builtin *builtin = findBuiltin(name.text))
    return constant(calc::makeFunction(*builtin), name.range);

  for (auto [index, foreign] : llvm::enumerate(program.options.foreign)) {
    if (foreign.name != name.text)
      continue;
    size_t wrapper = program.functions.size();
    Function &made = program.functions.emplace_back(
        foreign.name, foreign.name + "(…)", name.range, function);
    Nodes arguments;
    for (const ForeignFunction::Parameter &parameter : foreign.parameters) {
      if (!parameter.defaultValue.isNone())
        break;
      made.parameters.push_back(program.locals.size());
      arguments.push_back(
          add(Kind::Local, name.range, {}, program.locals.size()));
      program.locals.push_back({parameter.name, wrapper});
    }
    made.body = foreignCall(index, name.range, std::move(arguments));
    return add(Kind::Closure, name.range, {}, wrapper);
  }
  if (const calc::Builtin *builtin = calc::findBuiltin(name.text))
    return constant(calc::makeFunction(*builtin), name.range);
  if (const calc::Constant *row = calc::findConstant(name.text);
      row && !row->needsMark)
    return literal(row->value(), name.range);
  return undefined(name);
}

const Node *Resolver::newerDefinition(const Token &name) {
  std::string asVariable(name.text), asFunction = asVariable + "()";
  auto stamp = [&](const std::string &global) {
    return add(Kind::Stamp, name.range, {}, globalOf(global));
  };
  const Node *callable =
      readGlobal(asFunction, name.range, lastingMeaning(name));
  return add(Kind::If, name.range,
             {apply(">", name.range, {stamp(asFunction), stamp(asVariable)}),
              callable, readGlobal(asVariable, name.range, callable)});
}

/// Returns the error if `count` arguments will not do.
static std::optional<calc::Error>
arityError(const std::string &signature, int least, int most, size_t count) {
  try {
    calc::checkArity(signature, least, most, count);
    return std::nullopt;
  } catch (const calc::Error &error) {
    return error;
  }
}

/// What is meant by an argument too many, as other calculators take it.
static std::string_view adviseOnArity(std::string_view builtin, size_t count) {
  static const std::map<std::string_view, std::string_view> habits = {
      {"round", "; to round to decimal places, write `roundn(x, places)`"},
      {"log", "; for another base, write `logn(x, base)`"},
      {"ln", "; for another base, write `logn(x, base)`"},
      {"atan", "; for the angle of a point, write `atan2(y, x)`"}};
  auto habit = habits.find(builtin);
  return count == 2 && habit != habits.end() ? habit->second : "";
}

const Node *Resolver::builtinCall(const calc::Builtin &builtin,
                                  const Token &name) {
  SourceRange range = name.range.through(tokens->peek().range);
  bool isIf = builtin.traits.primitive == calc::Primitive::If;
  Nodes arguments = listOf(tokens->take(), /*hasBranches=*/isIf);
  if (auto error = arityError(builtin.signature(), builtin.minArguments(),
                              builtin.maxArguments(), arguments.size())) {
    error->message += adviseOnArity(builtin.name, arguments.size());
    if (advise)
      diagnostics.report(diag::failsIfReached, source, range, error->message);
    return failure(error->kind, range, error->message);
  }
  if (isIf)
    return add(Kind::If, range, std::move(arguments));
  return apply(builtin.name, range, std::move(arguments));
}

const Node *Resolver::foreignCall(size_t index, SourceRange range,
                                  Nodes arguments) {
  const ForeignFunction &callee = program.options.foreign[index];
  int least = 0;
  std::vector<std::string> names;
  for (const ForeignFunction::Parameter &parameter : callee.parameters) {
    names.push_back(parameter.name);
    least = parameter.defaultValue.isNone() ? static_cast<int>(names.size())
                                            : least;
  }
  if (auto error =
          arityError(concat(callee.name, '(', llvm::join(names, ", "), ')'),
                     least, names.size(), arguments.size()))
    return failure(error->kind, range, error->message);
  for (auto [argument, parameter] : llvm::zip(arguments, callee.parameters))
    argument = keepRatio(argument, parameter.unit);
  while (arguments.size() < names.size())
    arguments.push_back(
        constant(callee.parameters[arguments.size()].defaultValue, range));
  return add(Kind::Foreign, range, std::move(arguments), index);
}

/// Returns the call, or else the value that the brackets follow.
const Node *Resolver::namedCall(const Token &name) {
  SourceRange range = name.range.through(tokens->peek().range);
  if (const calc::Builtin *builtin = findBuiltin(name.text))
    return builtinCall(*builtin, name);

  std::string global = concat(name.text, "()");
  if (std::optional<size_t> local = findLocal(name.text)) {
    const Node *value = readLocal(*local, name.range);
    if (!isGlobal(global))
      return value;
    return add(Kind::If, name.range,
               {add(Kind::IsFunction, name.range, {value}), value,
                readGlobal(global, name.range, value)});
  }
  for (auto [index, foreign] : llvm::enumerate(program.options.foreign))
    if (foreign.name == name.text && !isGlobal(global))
      return foreignCall(index, range, listOf(tokens->take()));

  const calc::Builtin *yielding = calc::findBuiltin(name.text);
  if (yielding && !isNamed(name.text) && !isOpen())
    return builtinCall(*yielding, name);
  const Node *held = variable(name, lastingMeaning(name));
  if (yielding && isVariable(name.text)) {
    // Only brackets with one value could multiply, as in `inv := 2; inv(3)`.
    std::vector<Part> parts = partsOf(tokens->peek().node);
    const Node *builtin = constant(calc::makeFunction(*yielding), name.range);
    held = add(Kind::If, name.range,
               {add(Kind::IsFunction, name.range, {held}), held,
                parts.size() > 1 && parts[0].separator.is(",")
                    ? builtin
                    : apply("not-called", name.range, {held, builtin})});
  }
  const Node *callee = readGlobal(global, name.range, held);
  if (isVariable(name.text) || !isGlobal(global))
    return callee;
  Nodes operands = listOf(tokens->take());
  operands.insert(operands.begin(), callee);
  return add(Kind::Invoke, range, std::move(operands));
}

std::vector<std::string_view> Resolver::split(std::string_view name,
                                              bool isCalled) const {
  constexpr size_t longest = 64;
  if (name.size() > longest || !program.options.implicitProducts)
    return {};
  // Where the longest piece from each place ends, such that the rest splits
  // too. The second row is for a place that follows a constant, where digits
  // may stand.
  std::vector<size_t> ends[2] = {std::vector<size_t>(name.size()),
                                 std::vector<size_t>(name.size())};
  auto isConstant = [&](std::string_view piece) {
    return findConstant(piece).has_value();
  };
  for (size_t start = name.size(); start-- > 0;) {
    for (size_t end = start + 1; end <= name.size(); ++end) {
      std::string_view piece = name.substr(start, end - start);
      bool isLast = end == name.size();
      if (!isLast && !ends[isConstant(piece)][end])
        continue;
      if (isVariable(piece) || isConstant(piece) ||
          (isLast && isCalled && start > 0 && findBuiltin(piece) &&
           !isReserved(piece)))
        ends[0][start] = ends[1][start] = end;
      else if (llvm::all_of(piece, llvm::isDigit))
        ends[1][start] = end;
    }
  }
  std::vector<std::string_view> pieces;
  for (size_t start = 0; start < name.size() && ends[start > 0][start];
       start += pieces.back().size())
    pieces.push_back(name.substr(start, ends[start > 0][start] - start));
  return pieces;
}

const Node *Resolver::name() {
  std::string_view text = tokens->peek().text;
  bool isCalled =
      tokens->peek(1).is(TokenKind::Group) && !tokens->peek(1).afterBreak;
  if (isReserved(text) && !(text == "if" && isCalled) && text != "in")
    refuseNext(Position::BeforeOperand);
  if (std::optional<UnitWord> word = findUnit(0);
      word && meansUnit(*word, /*isAfterNumber=*/false))
    return unitOperand(*word, /*isBare=*/true);

  Token token = tokens->take();
  if (!isNamed(text)) {
    std::vector<std::string_view> pieces = split(text, isCalled);
    for (std::string_view piece : llvm::reverse(pieces)) {
      auto start = static_cast<uint32_t>(token.range.begin +
                                         (piece.data() - text.data()));
      tokens->putBack(
          {.kind =
               llvm::isDigit(piece[0]) ? TokenKind::Number : TokenKind::Word,
           .text = piece,
           .range = {start, static_cast<uint32_t>(start + piece.size())},
           .isPiece = true});
    }
    if (!pieces.empty()) {
      warnOfSplit(token, pieces, isCalled);
      return name();
    }
  }
  if (isCalled)
    return namedCall(token);
  if (findLocal(text))
    return variable(token, nullptr);
  return variable(token, readGlobal(concat(text, "()"), token.range,
                                    lastingMeaning(token)));
}

const Node *Resolver::reference() {
  if (startsPi())
    return constant(calc::findConstant("pi")->value(), tokens->take().range);
  if (std::optional<UnitWord> word = findUnit(0, /*mustBeUnit=*/true))
    return unitOperand(*word, /*isBare=*/true);
  const Token &target = tokens->peek(1);
  std::string_view sigil = tokens->peek().text;
  bool hasName =
      !target.afterSpace && (target.is(TokenKind::Word) ||
                             (sigil == "@" && target.is(TokenKind::String)));
  if (!hasName || (sigil != "$" && sigil != "#" && sigil != "@"))
    refuseNext(Position::BeforeOperand);

  uint32_t start = tokens->take().range.begin;
  Token name = tokens->take();
  name.range.begin = start;
  if (sigil == "$")
    return variable(name,
                    undefined(name, isVariable(name.text) ? "" : "variable"));
  if (auto found = sigil == "#" ? findConstant(name.text) : std::nullopt)
    return constant(*found, name.range);
  if (const auto *row = sigil == "#" ? calc::findConstant(name.text) : nullptr)
    return literal(row->value(), name.range);
  return undefined(name, sigil == "#" ? "constant" : "unit");
}

} // namespace toolc::mathexpr
