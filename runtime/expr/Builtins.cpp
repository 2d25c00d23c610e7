#include "runtime/expr/Builtins.h"

#include "runtime/expr/builtins/Families.h"

#include <algorithm>
#include <unordered_map>

namespace toolc::calc {

std::span<const BuiltinFamily> builtinFamilies() {
  static const BuiltinFamily families[] = {
      {"", operatorRows()},
      {"Arithmetic", arithmeticRows()},
      {"Trigonometry", trigonometryRows()},
      {"Aggregates", aggregateRows()},
      {"Vectors", vectorRows()},
      {"Matrices", matrixRows()},
      {"Statistics", statisticsRows()},
      {"Strings", stringRows()},
      {"Bits", bitRows()},
      {"Types", typeRows()},
      {"Number theory", numberTheoryRows()},
      {"Percentages", percentRows()},
      {"Utilities", utilityRows()},
      {"Special functions", specialRows()},
      {"Functions of functions", higherOrderRows()},
      {"Calculus", calculusRows()},
  };
  return families;
}

const Builtin *findBuiltin(std::string_view name) {
  static const auto byName = [] {
    std::unordered_map<std::string_view, const Builtin *> rows;
    for (const Builtin *row : allBuiltins())
      rows.emplace(row->name, row);
    return rows;
  }();
  auto found = byName.find(name);
  return found == byName.end() ? nullptr : found->second;
}

const Builtin &builtinFor(Primitive primitive) {
  return **std::ranges::find(allBuiltins(), primitive, [](const Builtin *row) {
    return row->traits.primitive;
  });
}

void Accumulator::addEach(const Value &container) {
  for (int64_t i = 0, count = sizeOf(container); i < count; ++i)
    add(elementOf(container, i));
}

int Builtin::minArguments() const {
  return static_cast<int>(1 + std::ranges::count(parameters, ',') -
                          std::ranges::count(parameters, '?'));
}

int Builtin::maxArguments() const {
  return parameters.ends_with("…")
             ? variadic
             : static_cast<int>(1 + std::ranges::count(parameters, ','));
}

std::string Builtin::signature() const {
  return concat(name, '(', parameters, ')');
}

void checkArity(const std::string &signature, int least, int most,
                size_t count) {
  if (std::cmp_greater_equal(count, least) && std::cmp_less_equal(count, most))
    return;
  std::string wanted = toolc::countOf(most, "argument");
  if (most == Builtin::variadic)
    wanted = "at least " + toolc::countOf(least, "argument");
  else if (least != most)
    wanted = concat(std::to_string(least), most == least + 1 ? " or " : " to ",
                    wanted);
  fail(ErrorKind::Arity, '`', signature, "` takes ", wanted, ", not ",
       std::to_string(count));
}

Value callBuiltin(const Settings &settings, const Builtin &builtin,
                  Arguments arguments) {
  if (std::cmp_less(arguments.size(), builtin.minArguments()) ||
      std::cmp_greater(arguments.size(), builtin.maxArguments()))
    checkArity(builtin.signature(), builtin.minArguments(),
               builtin.maxArguments(), arguments.size());
  return callChecked(settings, builtin, arguments);
}

Value callChecked(const Settings &settings, const Builtin &builtin,
                  Arguments arguments) {
  auto scalar = [&](Arguments each) {
    Value result = builtin.implementation(Call(settings, builtin, each));
    return settings.floating && result.is(Tag::Fraction)
               ? Value::real(toDouble(result))
               : result;
  };
  if (builtin.traits.elementWise &&
      std::ranges::any_of(arguments, &Value::isContainer))
    return broadcast(arguments, scalar);
  return scalar(arguments);
}

namespace {
struct BuiltinFunction : Function {
  explicit BuiltinFunction(const Builtin &builtin) : builtin(builtin) {}
  Value call(const Settings &settings, Arguments arguments) const override {
    return callBuiltin(settings, builtin, arguments);
  }
  std::string signature() const override { return builtin.signature(); }

  const Builtin &builtin;
};
} // namespace

Value makeFunction(const Builtin &builtin) {
  return Value::adopt(Tag::Function, new BuiltinFunction(builtin));
}

const Builtin *builtinOf(const Value &function) {
  const auto *found =
      function.is(Tag::Function)
          ? dynamic_cast<const BuiltinFunction *>(&function.as<Function>())
          : nullptr;
  return found ? &found->builtin : nullptr;
}

} // namespace toolc::calc
