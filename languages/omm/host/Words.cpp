#include "languages/omm/host/Words.h"

#include "llvm/ADT/STLExtras.h"

#include <bit>

namespace toolc::omm {

/// Returns whether `value` has the type.
static bool appendWords(const HostValue &value, const HostType &type,
                        std::vector<uint64_t> &words) {
  if (type.kind == HostType::Kind::Struct)
    return value.kind == HostValue::Kind::Vector &&
           value.elements.size() == type.fields.size() &&
           llvm::all_of(llvm::zip_equal(value.elements, type.fields),
                        [&](auto field) {
                          return appendWords(std::get<0>(field),
                                             std::get<1>(field), words);
                        });
  bool isReal = type.kind == HostType::Kind::F64;
  words.push_back(isReal ? std::bit_cast<uint64_t>(value.number)
                         : value.integer);
  return value.kind == HostValue::Kind::Integer ||
         value.kind ==
             (isReal ? HostValue::Kind::Double : HostValue::Kind::Boolean);
}

std::optional<std::vector<uint64_t>>
packArguments(const Signature &function, toolc::Program::Arguments values,
              Diagnostics &diagnostics) {
  std::vector<const Signature::Parameter *> parameters;
  for (const Signature::Parameter &parameter : function.parameters)
    if (values.size() == function.parameters.size() ||
        parameter.type.wordCount() > 0)
      parameters.push_back(&parameter);
  if (values.size() != parameters.size()) {
    diagnostics.report(diag::argumentCount,
                       concat(quote(function.name), " takes ",
                              countOf(parameters.size(), "argument")));
    return std::nullopt;
  }

  std::vector<uint64_t> words;
  bool allFit = true;
  for (auto [value, parameter] : llvm::zip_equal(values, parameters)) {
    if (appendWords(*value, parameter->type, words))
      continue;
    allFit = false;
    diagnostics.report(diag::typeMismatch,
                       concat(quote(parameter->name), " must be ",
                              quote(parameter->type.name)));
  }
  return allFit ? std::optional(std::move(words)) : std::nullopt;
}

std::vector<uint64_t> roomForResult(const Signature &function) {
  return std::vector<uint64_t>(function.results.front().wordCount() + 1);
}

static HostValue readWords(const HostType &type, const uint64_t *&words) {
  if (type.kind == HostType::Kind::F64)
    return HostValue::from(std::bit_cast<double>(*words++));
  if (type.kind != HostType::Kind::Struct)
    return HostValue::from(static_cast<int64_t>(*words++));
  HostValue record{HostValue::Kind::Vector};
  for (auto [name, field] : llvm::zip_equal(type.fieldNames, type.fields))
    record.elements.emplace_back(readWords(field, words)).name = name;
  return record;
}

HostValue unpackResult(const Signature &function,
                       std::span<const uint64_t> words) {
  const uint64_t *next = words.data();
  return readWords(function.results.front(), next);
}

} // namespace toolc::omm
