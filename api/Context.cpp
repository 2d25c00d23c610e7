#include "api/Context.h"

#include "api/Report.h"
#include "driver/Languages.h"
#include "languages/mathexpr/Mathexpr.h"
#include "languages/qomn/Qomn.h"
#include "runtime/expr/Builtins.h"
#include "runtime/expr/Units.h"

#include "llvm/ADT/StringExtras.h"

#include <mutex>
#include <set>

using namespace toolc;
using namespace toolc::library;

CompileOptions
toolc_context::options(std::span<const std::string> variables) const {
  CompileOptions all{.optLevel = static_cast<unsigned>(level)};
  all.frontend.get<qomn::Options>().compat = compat;
  auto &math =
      all.frontend.get<mathexpr::Options>() = {settings, implicitProducts};
  mathexpr::Environment &known = math.environment;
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
  return all;
}

Unit *library::addSource(Compilation &compilation, const char *language,
                         const char *source) {
  const Language *found = language ? findLanguage(language) : nullptr;
  if (!found || !source) {
    refuse(compilation.diagnostics,
           "give a source, and `mathexpr`, `qomn` or `omm` as its language");
    return nullptr;
  }
  std::optional<SourceFile> file =
      SourceFile::decode("<source>", source, compilation.diagnostics);
  return file ? &compilation.add(std::move(*file), *found) : nullptr;
}

/// Whether mathexpr accepts a declaration. The language's own rules thus hold
/// for a host too.
static bool isDeclarable(const std::string &declaration,
                         Diagnostics &diagnostics) {
  bool isAccepted = false;
  runCompiler([&] {
    Compilation compilation({}, diagnostics);
    isAccepted = addSource(compilation, "mathexpr", declaration.c_str()) &&
                 compilation.advanceTo(Stage::Checked);
  });
  return isAccepted;
}

static bool isWord(llvm::StringRef text) {
  return !text.empty() && llvm::isAlpha(text[0]) &&
         llvm::all_of(text,
                      [](char c) { return llvm::isAlnum(c) || c == '_'; });
}

bool library::checkName(const char *name, Diagnostics &diagnostics) {
  if (!name || !isWord(name))
    return refuse(diagnostics,
                  concat(quote(name ? name : ""), " is not a name"));
  return isDeclarable(concat(name, " := 0"), diagnostics);
}

toolc_context *toolc_context_new() {
  return orNull([] { return new toolc_context; });
}
void toolc_context_free(toolc_context *context) { delete context; }

bool toolc_set_option(toolc_context *context, toolc_option option,
                      int64_t value, toolc_report **report) {
  return reporting(report, [&](Diagnostics &diagnostics) {
    auto set = [&](auto &target, int64_t lowest = 0, int64_t highest = 1) {
      if (value < lowest || value > highest)
        return refuse(diagnostics,
                      concat("this option is from ", std::to_string(lowest),
                             " to ", std::to_string(highest)));
      target = option == TOOLC_OPTION_NO_IMPLICIT ? 1 - value : value;
      return true;
    };
    switch (option) {
    case TOOLC_OPTION_DEGREES:
      return set(context->settings.degrees);
    case TOOLC_OPTION_FLOAT:
      return set(context->settings.floating);
    case TOOLC_OPTION_NO_IMPLICIT:
      return set(context->implicitProducts);
    case TOOLC_OPTION_MAX_DEPTH:
      return set(context->maxDepth, 1, calc::Machine::greatestDepth);
    case TOOLC_OPTION_COMPAT:
      return set(context->compat);
    case TOOLC_OPTION_LEVEL:
      return set(context->level, 0, 3);
    }
    return refuse(diagnostics, "there is no such option");
  });
}

static bool add(toolc_context &context, toolc_context::Function function,
                Diagnostics &diagnostics) {
  if (!function.callback || function.arity < -1)
    return refuse(diagnostics, "give a callback, and an arity of -1 or more");
  std::erase_if(context.functions, [&](const toolc_context::Function &old) {
    return old.name == function.name && old.precedence == function.precedence;
  });
  context.functions.push_back(std::move(function));
  return true;
}

bool toolc_add_function(toolc_context *context, const char *name, int arity,
                        toolc_callback *callback, void *data,
                        toolc_report **report) {
  return reporting(report, [&](Diagnostics &diagnostics) {
    return checkName(name, diagnostics) &&
           isDeclarable(concat(name, "() := 0"), diagnostics) &&
           add(*context, {name, arity, callback, data}, diagnostics);
  });
}

bool toolc_add_operator(toolc_context *context, const char *spelling,
                        const char *like, toolc_callback *callback, void *data,
                        toolc_report **report) {
  return reporting(report, [&](Diagnostics &diagnostics) {
    // `-` is the infix one.
    std::optional<calc::Precedence> precedence;
    for (const calc::Operator &op : calc::builtinOperators())
      if (like && op.spelling == like &&
          (!precedence || precedence == calc::Precedence::Prefix))
        precedence = op.precedence;
    if (!precedence || !spelling ||
        llvm::StringRef(spelling).find_first_of(" \t\n;") !=
            llvm::StringRef::npos)
      return refuse(diagnostics, "give a spelling with no spaces, and a "
                                 "built-in operator for it to be like");
    bool isPrefix = precedence == calc::Precedence::Prefix,
         isPostfix = precedence == calc::Precedence::Postfix;
    return isDeclarable(concat("operator ", isPrefix ? "" : "a ", spelling,
                               isPostfix ? "" : " b", " like ", like, " := 0"),
                        diagnostics) &&
           add(*context,
               {spelling, isPrefix || isPostfix ? 1 : 2, callback, data,
                precedence},
               diagnostics);
  });
}

bool toolc_add_constant(toolc_context *context, const char *name,
                        const toolc_value *value, toolc_report **report) {
  return reporting(report, [&](Diagnostics &diagnostics) {
    if (!checkName(name, diagnostics))
      return false;
    if (calc::findConstant(name))
      return refuse(diagnostics, quote(name) + " is a built-in constant");
    for (std::vector<const toolc_value *> left = {value}; !left.empty();) {
      const toolc_value *next = left.back();
      left.pop_back();
      if (!next || next->kind == TOOLC_NOTHING || next->kind == TOOLC_FUNCTION)
        return refuse(diagnostics,
                      "a constant needs a value that is not a function");
      llvm::append_range(left, llvm::make_pointer_range(next->elements));
    }
    context->constants.erase(name);
    return context->constants.emplace(name, *value).second;
  });
}

bool toolc_add_source(toolc_context *context, const char *language,
                      const char *source, toolc_report **report) {
  return reporting(report, [&](Diagnostics &diagnostics) {
    std::optional<decltype(context->sources)::value_type> checked;
    runCompiler([&] {
      Compilation compilation(context->options({}), diagnostics);
      const Unit *unit = addSource(compilation, language, source);
      if (unit && unit->is(mathexpr::language()))
        refuse(diagnostics,
               "mathexpr can call plans and omm, not other mathexpr");
      else if (unit && compilation.advanceTo(Stage::Checked))
        checked = {unit->source, unit->language};
    });
    if (checked)
      context->sources.push_back(std::move(*checked));
    return checked.has_value();
  });
}

bool toolc_add_unit(const char *singular, const char *plural,
                    const char *symbol, const char *definition,
                    toolc_report **report) {
  return reporting(report, [&](Diagnostics &diagnostics) {
    if (!checkName(singular, diagnostics) || !checkName(plural, diagnostics) ||
        (symbol && *symbol && !checkName(symbol, diagnostics)))
      return false;
    // The table of units refers to these texts for good.
    static std::mutex mutex;
    static auto &added = *new std::set<std::array<std::string, 3>>;
    std::lock_guard lock(mutex);
    auto [texts, isNew] =
        added.insert({concat(singular, ' ', plural), symbol ? symbol : "",
                      definition ? definition : ""});
    if (!isNew || calc::registerUnit({(*texts)[0], (*texts)[1], (*texts)[2]}))
      return true;
    added.erase(texts);
    return refuse(diagnostics, "a unit needs names that no other has, and a "
                               "definition such as `67 inch`");
  });
}
