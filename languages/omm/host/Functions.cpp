#include "languages/omm/host/Functions.h"

#include "dialects/nod/Conversions/Launchers.h"
#include "driver/Mlir.h"
#include "runtime/support/Guard.h"

#include "llvm/ADT/StringExtras.h"

namespace toolc {

size_t OmmType::wordCount() const {
  size_t count = kind != Kind::Struct;
  for (const auto &field : fields)
    count += field.wordCount();
  return count;
}

std::string OmmType::format(const uint64_t *&words) const {
  if (kind == Kind::I64)
    return std::to_string(static_cast<int64_t>(*words++));
  if (kind == Kind::Pointer)
    return "0x" + llvm::utohexstr(*words++, /*LowerCase=*/true);
  if (kind == Kind::F64) {
    char text[omm::f64TextSize];
    return {text, omm::formatF64(std::bit_cast<double>(*words++), text)};
  }
  std::vector<std::string> parts;
  parts.reserve(fields.size());
  for (auto [field, type] : llvm::zip_equal(fieldNames, fields))
    parts.push_back(concat(field, " = ", type.format(words)));
  return name == "unit" ? "()"
                        : concat(name, " { ", llvm::join(parts, "; "), " }");
}

static OmmType describe(mlir::Type type) {
  auto record = dyn_cast<nod::StructType>(type);
  if (isa<nod::PtrType>(type))
    return {OmmType::Kind::Pointer, "pointer"};
  if (!record)
    return type.isF64() ? OmmType{OmmType::Kind::F64, "f64"}
                        : OmmType{OmmType::Kind::I64, "i64"};
  OmmType result{OmmType::Kind::Struct, record.getName().str()};
  for (auto [name, field] :
       llvm::zip_equal(record.getFieldNames(), record.getFieldTypes())) {
    result.fieldNames.push_back(name.str());
    result.fields.push_back(describe(field));
  }
  return result;
}

static llvm::StringRef sourceName(nod::FuncOp function) {
  return function.getSymName().split('.').first;
}

std::vector<OmmSignature> describeFunctions(Compilation &compilation) {
  std::vector<OmmSignature> signatures;
  for (nod::FuncOp function : topLevelOps<nod::FuncOp>(compilation)) {
    if (function.isExternal())
      continue;
    signatures.push_back({sourceName(function).str(),
                          function.getSymName().str(),
                          {},
                          describe(function.getResultTypes().front())});
    for (auto [index, type] : llvm::enumerate(function.getArgumentTypes()))
      signatures.back().parameters.emplace_back(function.getArgumentName(index),
                                                describe(type));
  }
  return signatures;
}

Externals::Externals(Compilation &compilation) {
  for (nod::FuncOp function : topLevelOps<nod::FuncOp>(compilation))
    if (function.isExternal())
      if (std::optional<Span> span = spanOf(compilation, function.getLoc()))
        declarations.emplace(function.getLinkName(), *span);
}

bool Externals::reportUndefined(const std::string &symbol,
                                Diagnostics &diagnostics) const {
  auto [first, last] = declarations.equal_range(symbol);
  for (const auto &[name, span] : llvm::make_range(first, last))
    diagnostics
        .report(diag::undefinedSymbol,
                concat("no file or library defines the symbol ", quote(name)))
        .fix("give the file that defines it, or its library with `-l` and `-L`")
        .span = span;
  return first != last;
}

static void *findRuntimeFunction(std::string_view name) {
  if (name == "toolc_omm_trap")
    return reinterpret_cast<void *>(raiseTrap);
  if (name == "print_i64")
    return reinterpret_cast<void *>(print_i64);
  return name == "print_f64" ? reinterpret_cast<void *>(print_f64) : nullptr;
}

std::optional<std::vector<void *>>
loadLinked(Compilation &compilation, const Externals &externals,
           const LinkInputs &inputs, std::span<const std::string> symbols,
           Jit &jit) {
  if (!compilation.advanceTo(Stage::Shared))
    return std::nullopt;
  // An object may call any function back.
  if (!inputs.mayCallBack())
    compilation.keepOnly(symbols);
  std::optional<std::string> object =
      compilation.emit(CodeGenerator::Output::Object);
  if (!object)
    return std::nullopt;
  jit.provide(findRuntimeFunction);

  llvm::Error error = jit.add(std::move(*object), inputs);
  std::vector<void *> addresses;
  for (size_t i = 0; i < symbols.size() && !error; ++i)
    error = jit.lookup(symbols[i]).moveInto(addresses.emplace_back());
  if (!error)
    return addresses;
  reportLinkFailure(std::move(error), compilation.diagnostics,
                    [&](const std::string &symbol) {
                      return externals.reportUndefined(symbol,
                                                       compilation.diagnostics);
                    });
  return std::nullopt;
}

std::unique_ptr<LoadedFunctions>
LoadedFunctions::load(Compilation &compilation, const LinkInputs &inputs,
                      std::span<const std::string> names) {
  llvm::StringMap<nod::FuncOp> functions;
  for (nod::FuncOp function : topLevelOps<nod::FuncOp>(compilation))
    if (!function.isExternal())
      functions.try_emplace(sourceName(function), function);
  std::vector<std::string> symbols;
  for (const std::string &name : names)
    symbols.push_back(nod::addEntryPoint(functions[name]));

  auto loaded = std::make_unique<LoadedFunctions>();
  auto addresses = loadLinked(compilation, Externals(compilation), inputs,
                              symbols, loaded->jit);
  if (!addresses)
    return nullptr;
  for (void *address : *addresses)
    loaded->entries.push_back(reinterpret_cast<omm::EntryPoint>(address));
  return loaded;
}

} // namespace toolc
