#include "languages/mathexpr/host/Extensions.h"

#include "driver/Compilation.h"
#include "runtime/expr/Builtins.h"
#include "runtime/expr/Constants.h"
#include "runtime/units/Words.h"

#include "llvm/ADT/StringExtras.h"

#include <mutex>

namespace toolc::mathexpr {

static bool refuse(Diagnostics &diagnostics, std::string message) {
  diagnostics.report(diag::usage, std::move(message));
  return false;
}

/// Whether mathexpr accepts a declaration. The language's own rules thus hold
/// for a host too.
static bool isDeclarable(const std::string &declaration,
                         Diagnostics &diagnostics) {
  bool isAccepted = false;
  runCompiler([&] {
    Compilation compilation({}, diagnostics);
    if (auto source =
            SourceFile::decode("<source>", declaration, diagnostics)) {
      compilation.add(std::move(*source), language());
      isAccepted = compilation.advanceTo(Stage::Checked);
    }
  });
  return isAccepted;
}

static bool isWord(llvm::StringRef text) {
  return !text.empty() && llvm::isAlpha(text[0]) &&
         llvm::all_of(text,
                      [](char c) { return llvm::isAlnum(c) || c == '_'; });
}

bool checkName(const std::string &name, Diagnostics &diagnostics) {
  if (!isWord(name))
    return refuse(diagnostics, quote(name) + " is not a name");
  return isDeclarable(name + " := 0", diagnostics);
}

static bool add(Extensions &extensions, Extensions::Function function,
                Diagnostics &diagnostics) {
  if (!function.callback || function.arity < -1)
    return refuse(diagnostics, "give a callback, and an arity of -1 or more");
  std::erase_if(extensions.functions, [&](const Extensions::Function &old) {
    return old.name == function.name && old.precedence == function.precedence;
  });
  extensions.functions.push_back(std::move(function));
  return true;
}

bool Extensions::addFunction(const std::string &name, int arity,
                             Callback callback, Diagnostics &diagnostics) {
  return checkName(name, diagnostics) &&
         isDeclarable(name + "() := 0", diagnostics) &&
         add(*this, {name, arity, std::move(callback)}, diagnostics);
}

bool Extensions::addOperator(const std::string &spelling,
                             const std::string &like, Callback callback,
                             Diagnostics &diagnostics) {
  // `-` is the infix one.
  std::optional<calc::Precedence> precedence;
  for (const calc::Operator &op : calc::builtinOperators())
    if (op.spelling == like &&
        (!precedence || precedence == calc::Precedence::Prefix))
      precedence = op.precedence;
  if (!precedence || spelling.empty() ||
      spelling.find_first_of(" \t\n;") != std::string::npos)
    return refuse(diagnostics, "give a spelling with no spaces, and a "
                               "built-in operator for it to be like");
  bool isPrefix = precedence == calc::Precedence::Prefix,
       isPostfix = precedence == calc::Precedence::Postfix;
  return isDeclarable(concat("operator ", isPrefix ? "" : "a ", spelling,
                             isPostfix ? "" : " b", " like ", like, " := 0"),
                      diagnostics) &&
         add(*this,
             {spelling, isPrefix || isPostfix ? 1 : 2, std::move(callback),
              precedence},
             diagnostics);
}

bool Extensions::addConstant(const std::string &name, const HostValue &value,
                             Diagnostics &diagnostics) {
  if (!checkName(name, diagnostics))
    return false;
  if (const calc::Constant *row = calc::findConstant(name); row && !row->yields)
    return refuse(diagnostics, quote(name) + " is a built-in constant");
  for (std::vector<const HostValue *> left = {&value}; !left.empty();) {
    const HostValue *next = left.back();
    left.pop_back();
    if (next->kind == HostValue::Kind::Nothing ||
        next->kind == HostValue::Kind::Function)
      return refuse(diagnostics,
                    "a constant needs a value that is not a function");
    llvm::append_range(left, llvm::make_pointer_range(next->elements));
  }
  constants.erase(name);
  return constants.emplace(name, value).second;
}

Environment
Extensions::environment(std::span<const std::string> variables) const {
  Environment known;
  for (const std::string &name : variables)
    known.globals.push_back({name, /*isSet=*/true});
  for (const Function &function : functions) {
    if (function.precedence)
      known.operators.push_back(
          {function.name, *function.precedence, known.globals.size()});
    known.globals.push_back(
        {function.precedence
             ? concat("host ", std::to_string(known.globals.size()))
             : function.name + "()",
         /*isSet=*/true});
  }
  for (const auto &[name, value] : constants)
    known.constants[name] = value.toRuntime();
  return known;
}

bool addUnit(const std::string &singular, const std::string &plural,
             const std::string &symbol, const std::string &definition,
             Diagnostics &diagnostics) {
  if (!checkName(singular, diagnostics) || !checkName(plural, diagnostics) ||
      (!symbol.empty() && !checkName(symbol, diagnostics)))
    return false;
  // The table of units refers to these texts for good.
  static std::mutex mutex;
  static auto &added = *new std::set<std::array<std::string, 3>>;
  std::lock_guard lock(mutex);
  auto [texts, isNew] =
      added.insert({concat(singular, ' ', plural), symbol, definition});
  if (!isNew || units::registerUnit((*texts)[0], (*texts)[1], (*texts)[2]))
    return true;
  added.erase(texts);
  return refuse(diagnostics, "a unit needs names that no other has, and a "
                             "definition such as `67 inch`");
}

} // namespace toolc::mathexpr
