// libtoolc for C++17: toolc.h, with ownership and exceptions.

#pragma once

#include "toolc.h"

#include <functional>
#include <memory>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <vector>

namespace toolc {
inline namespace v1 {

struct Diagnostic {
  std::string name, message, text;
  int line, column, endLine, endColumn;
  bool isWarning;
};

class Error : public std::runtime_error {
public:
  Error(const std::string &text, std::vector<Diagnostic> diagnostics)
      : std::runtime_error(text), diagnostics(std::move(diagnostics)) {}

  std::vector<Diagnostic> diagnostics;
};

namespace detail {
/// Frees `report`.
inline std::vector<Diagnostic> take(toolc_report *report) {
  std::vector<Diagnostic> all;
  while (const toolc_diagnostic *each = toolc_report_at(report, all.size()))
    all.push_back({each->name, each->message, each->text, each->line,
                   each->column, each->end_line, each->end_column,
                   each->is_warning});
  toolc_report_free(report);
  return all;
}

[[noreturn]] inline void fail(toolc_report *report) {
  std::vector<Diagnostic> all = take(report);
  std::string text;
  for (const Diagnostic &each : all)
    text += each.text;
  throw Error(text, std::move(all));
}

/// Calls a function of the C API, and throws if it fails.
template <typename Function, typename... Arguments>
auto checked(Function *function, Arguments... arguments) {
  toolc_report *report = nullptr;
  auto result = function(arguments..., &report);
  if (!result)
    fail(report);
  toolc_report_free(report);
  return result;
}
} // namespace detail

class Value {
public:
  template <typename T, std::enable_if_t<std::is_arithmetic_v<T>, int> = 0>
  Value(T number)
      : Value(std::is_same_v<T, bool> ? toolc_new_boolean(number != 0)
              : std::is_integral_v<T>
                  ? toolc_new_integer(static_cast<int64_t>(number))
                  : toolc_new_double(static_cast<double>(number))) {}
  Value(const char *text) : Value(toolc_new_string(text)) {}
  Value(const std::string &text) : Value(text.c_str()) {}
  /// Takes over a value of the C API.
  explicit Value(toolc_value *owned) : value(owned, toolc_value_free) {}

  static Value vector(const std::vector<Value> &elements) {
    return Value(toolc_new_vector(handles(elements).data(), elements.size()));
  }

  toolc_kind kind() const { return toolc_value_kind(get()); }
  double toDouble() const { return toolc_value_double(get()); }
  int64_t toInteger() const { return toolc_value_integer(get()); }
  std::string text() const { return toolc_value_text(get()); }
  /// False for the outputs of a plan that failed a verification.
  bool isVerified() const { return toolc_value_is_verified(get()); }

  std::vector<Value> elements() const {
    std::vector<Value> all;
    while (const toolc_value *each = toolc_value_at(get(), all.size()))
      all.push_back(Value(*this, each));
    return all;
  }
  /// A plan's output, or a field of an omm struct.
  Value operator[](const std::string &name) const {
    if (const toolc_value *found = toolc_value_find(get(), name.c_str()))
      return {*this, found};
    throw std::out_of_range("there is no " + name);
  }

  const toolc_value *get() const { return value.get(); }
  static std::vector<const toolc_value *>
  handles(const std::vector<Value> &values) {
    std::vector<const toolc_value *> all;
    all.reserve(values.size());
    for (const Value &each : values)
      all.push_back(each.get());
    return all;
  }

private:
  Value(const Value &whole, const toolc_value *part)
      : value(whole.value, part) {}

  std::shared_ptr<const toolc_value> value;
};

/// An exception that it throws becomes a `domain_error`.
using Callback = std::function<Value(const std::vector<Value> &)>;

/// Copies share their code, and any thread may call one.
class Program {
public:
  /// Runs mathexpr, with a value for each variable.
  Value evaluate(const std::vector<Value> &arguments = {}) const {
    return invoke(nullptr, arguments);
  }

  /// The same, and gives what the run warned of.
  Value evaluate(const std::vector<Value> &arguments,
                 std::vector<Diagnostic> &runWarnings) const {
    toolc_report *report = nullptr;
    Value result(toolc_call(program.get(), nullptr,
                            Value::handles(arguments).data(), arguments.size(),
                            &report));
    if (!result.get())
      detail::fail(report);
    runWarnings = detail::take(report);
    return result;
  }

  /// The quick way: a number for each variable, and a number back.
  template <typename... Numbers>
  double operator()(Numbers... numbers) const {
    if (sizeof...(numbers) != variableCount)
      throw std::invalid_argument("give one number for each variable");
    const double arguments[] = {static_cast<double>(numbers)..., 0};
    double result = 0;
    if (formula && formula(arguments, &result) == 0)
      return result;
    toolc_report *report = nullptr;
    if (!toolc_call_doubles(program.get(), arguments, &result, &report))
      detail::fail(report);
    return result;
  }

  /// Calls a plan or an omm function.
  Value call(const std::string &entry,
             const std::vector<Value> &arguments = {}) const {
    return invoke(entry.c_str(), arguments);
  }
  toolc_batch *batch(const std::string &plan) const {
    return detail::checked(toolc_find_batch, program.get(), plan.c_str());
  }
  /// JSON, with a plan's units, ranges, choices and verifications.
  std::string describe(const std::string &plan) const {
    return detail::checked(toolc_describe, program.get(), plan.c_str());
  }

  std::vector<Diagnostic> warnings;

private:
  friend class Context;

  Value invoke(const char *entry, const std::vector<Value> &arguments) const {
    return Value(detail::checked(toolc_call, program.get(), entry,
                                 Value::handles(arguments).data(),
                                 arguments.size()));
  }

  std::vector<std::shared_ptr<Callback>> callbacks;
  std::shared_ptr<toolc_program> program;
  toolc_formula *formula = nullptr;
  size_t variableCount = 0;
};

class Context {
public:
  void set(toolc_option option, int64_t value) {
    detail::checked(toolc_set_option, get(), option, value);
  }

  /// Lets plans read the files within `folder`. At first they read none.
  void setFolder(const std::string &folder) {
    detail::checked(toolc_set_folder, get(), folder.c_str());
  }

  void addFunction(const std::string &name, int arity, Callback callback) {
    detail::checked(toolc_add_function, get(), name.c_str(), arity, relay,
                    keep(std::move(callback)));
  }
  void addOperator(const std::string &spelling, const std::string &like,
                   Callback callback) {
    detail::checked(toolc_add_operator, get(), spelling.c_str(), like.c_str(),
                    relay, keep(std::move(callback)));
  }
  void addConstant(const std::string &name, const Value &value) {
    detail::checked(toolc_add_constant, get(), name.c_str(), value.get());
  }
  void addSource(const std::string &language, const std::string &source) {
    detail::checked(toolc_add_source, get(), language.c_str(), source.c_str());
  }

  Program compile(const std::string &language, const std::string &source,
                  const std::vector<std::string> &variables = {}) const {
    std::vector<const char *> names;
    names.reserve(variables.size());
    for (const std::string &name : variables)
      names.push_back(name.c_str());
    toolc_report *report = nullptr;
    Program made;
    made.program = {toolc_compile(get(), language.c_str(), source.c_str(),
                                  names.data(), names.size(), &report),
                    toolc_program_free};
    if (!made.program)
      detail::fail(report);
    made.warnings = detail::take(report);
    made.formula = toolc_find_formula(made.program.get());
    made.callbacks = callbacks;
    made.variableCount = variables.size();
    return made;
  }

  toolc_context *get() const { return context.get(); }

private:
  void *keep(Callback callback) {
    return callbacks
        .emplace_back(std::make_shared<Callback>(std::move(callback)))
        .get();
  }

  static toolc_value *relay(void *data, const toolc_value *const *arguments,
                            size_t count) {
    try {
      std::vector<Value> copies;
      copies.reserve(count);
      for (size_t i = 0; i < count; ++i)
        copies.emplace_back(toolc_value_copy(arguments[i]));
      return toolc_value_copy((*static_cast<Callback *>(data))(copies).get());
    } catch (const std::exception &error) {
      return toolc_new_failure(error.what());
    } catch (...) {
      return toolc_new_failure("the host's function failed");
    }
  }

  std::unique_ptr<toolc_context, void (*)(toolc_context *)> context{
      toolc_context_new(), toolc_context_free};
  std::vector<std::shared_ptr<Callback>> callbacks;
};

/// Adds a unit to the whole process.
inline void addUnit(const std::string &singular, const std::string &plural,
                    const std::string &symbol, const std::string &definition) {
  detail::checked(toolc_add_unit, singular.c_str(), plural.c_str(),
                  symbol.c_str(), definition.c_str());
}

} // namespace v1
} // namespace toolc
