#include "api/Program.h"
#include "api/Report.h"
#include "languages/omm/host/Functions.h"
#include "runtime/support/Guard.h"

#include "llvm/ADT/SmallVectorExtras.h"

namespace toolc::library {
namespace {

/// A pointer is an integer, and a struct a vector of its fields.
bool appendWords(const toolc_value &value, const OmmType &type,
                 std::vector<uint64_t> &words) {
  if (type.kind == OmmType::Kind::Struct)
    return value.kind == TOOLC_VECTOR &&
           value.elements.size() == type.fields.size() &&
           llvm::all_of(llvm::zip_equal(value.elements, type.fields),
                        [&](auto field) {
                          return appendWords(std::get<0>(field),
                                             std::get<1>(field), words);
                        });
  bool isReal = type.kind == OmmType::Kind::F64;
  words.push_back(isReal ? std::bit_cast<uint64_t>(value.number)
                         : value.integer);
  return value.kind == TOOLC_INTEGER ||
         value.kind == (isReal ? TOOLC_DOUBLE : TOOLC_BOOLEAN);
}

toolc_value readWords(const OmmType &type, const uint64_t *&words) {
  if (type.kind == OmmType::Kind::F64)
    return toolc_value::from(plan::Scalar(std::bit_cast<double>(*words++)));
  if (type.kind != OmmType::Kind::Struct)
    return toolc_value::from(plan::Scalar(static_cast<int64_t>(*words++)));
  toolc_value record{TOOLC_VECTOR};
  for (auto [name, field] : llvm::zip_equal(type.fieldNames, type.fields))
    record.elements.emplace_back(readWords(field, words)).name = name;
  return record;
}

struct OmmProgram : toolc_program {
  std::optional<toolc_value> call(const char *entry, Arguments values,
                                  Diagnostics &diagnostics) const override {
    std::string name = entry && *entry         ? entry
                       : functions.size() == 1 ? functions[0].name
                                               : "main";
    auto function = std::ranges::find(functions, name, &OmmSignature::name);
    if (function == functions.end()) {
      diagnostics.report(diag::undefinedName,
                         "there is no function " + quote(name));
      return std::nullopt;
    }
    // A `unit` needs no value.
    auto parameters = function->parameters;
    if (values.size() != parameters.size())
      std::erase_if(parameters, [](auto &parameter) {
        return parameter.second.wordCount() == 0;
      });
    if (values.size() != parameters.size()) {
      diagnostics.report(diag::argumentCount,
                         concat(quote(name), " takes ",
                                countOf(parameters.size(), "argument")));
      return std::nullopt;
    }
    std::vector<uint64_t> arguments, results(function->result.wordCount() + 1);
    for (auto [value, parameter] : llvm::zip_equal(values, parameters))
      if (!appendWords(*value, parameter.second, arguments))
        diagnostics.report(diag::typeMismatch,
                           concat(quote(parameter.first), " must be ",
                                  quote(parameter.second.name)));
    if (diagnostics.hasErrors())
      return std::nullopt;

    omm::EntryPoint code = loaded->entries[function - functions.begin()];
    if (std::optional<Fault> fault =
            runGuarded([&] { code(arguments.data(), results.data()); })) {
      diagnostics.report(
          {fault->isOverflow ? "stack_overflow" : "trap", Severity::Error},
          fault->message);
      return std::nullopt;
    }
    const uint64_t *words = results.data();
    return readWords(function->result, words);
  }

  std::vector<OmmSignature> functions;
  std::unique_ptr<LoadedFunctions> loaded;
};

} // namespace

std::unique_ptr<toolc_program> loadOmm(Compilation &compilation) {
  if (!compilation.advanceTo(Stage::Dialect))
    return nullptr;
  auto program = std::make_unique<OmmProgram>();
  program->functions = describeFunctions(compilation);
  auto names = llvm::map_to_vector(
      program->functions, [](const OmmSignature &each) { return each.name; });
  program->loaded = LoadedFunctions::load(compilation, {}, names);
  return program->loaded ? std::move(program) : nullptr;
}

} // namespace toolc::library
