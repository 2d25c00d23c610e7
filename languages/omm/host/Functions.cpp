// Describes omm's functions, and loads them into this process.

#include "languages/omm/host/Functions.h"

#include "dialects/nod/Conversions/Launchers.h"
#include "dialects/nod/Conversions/Signatures.h"
#include "driver/Mlir.h"
#include "languages/omm/host/Host.h"
#include "runtime/support/Guard.h"

namespace toolc::omm {

static HostType describe(mlir::Type type) {
  auto record = dyn_cast<nod::StructType>(type);
  if (isa<nod::PtrType>(type))
    return {HostType::Kind::Pointer, "pointer"};
  if (!record)
    return type.isF64() ? HostType{HostType::Kind::F64, "f64"}
                        : HostType{HostType::Kind::I64, "i64"};
  HostType result{HostType::Kind::Struct, record.getName().str()};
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

std::vector<Signature> signatures(Compilation &compilation) {
  std::vector<Signature> all;
  for (nod::FuncOp function : topLevelOps<nod::FuncOp>(compilation)) {
    if (function.isExternal())
      continue;
    Signature signature{
        .name = sourceName(function).str(),
        .results = {describe(function.getResultTypes().front())},
        .symbol = function.getSymName().str()};
    for (auto [index, type] : llvm::enumerate(function.getArgumentTypes()))
      signature.parameters.push_back(
          {std::string(function.getArgumentName(index)), describe(type)});
    // `main` is renamed when it is lowered, and a function whose name is taken
    // by an external's symbol is private.
    if (signature.symbol == signature.name && signature.name != "main")
      signature.convention = Signature::Convention::C;
    all.push_back(std::move(signature));
  }
  return all;
}

bool declareLowered(const mlir::ModuleOp &lowered,
                    const mlir::ModuleOp &declarations) {
  return succeeded(nod::declareLowered(lowered, declarations));
}

std::vector<External> externals(Compilation &compilation) {
  std::vector<External> all;
  for (nod::FuncOp function : topLevelOps<nod::FuncOp>(compilation))
    if (function.isExternal())
      if (std::optional<Span> span = spanOf(compilation, function.getLoc()))
        all.push_back({std::string(function.getLinkName()), std::move(*span)});
  return all;
}

void *findRuntimeFunction(std::string_view name) {
  if (name == "toolc_omm_trap")
    return reinterpret_cast<void *>(raiseTrap);
  if (name == "print_i64")
    return reinterpret_cast<void *>(print_i64);
  return name == "print_f64" ? reinterpret_cast<void *>(print_f64) : nullptr;
}

std::unique_ptr<LoadedFunctions>
LoadedFunctions::load(Compilation &compilation, const LinkInputs &inputs,
                      std::span<const Signature> functions) {
  llvm::StringMap<nod::FuncOp> byName;
  for (nod::FuncOp function : topLevelOps<nod::FuncOp>(compilation))
    if (!function.isExternal())
      byName.try_emplace(sourceName(function), function);
  std::vector<std::string> symbols;
  for (const Signature &function : functions)
    symbols.push_back(nod::addEntryPoint(byName[function.name]));

  auto loaded = std::make_unique<LoadedFunctions>();
  auto addresses = compilation.loadInto(loaded->jit, inputs, symbols);
  if (!addresses)
    return nullptr;
  for (void *address : *addresses)
    loaded->entries.push_back(reinterpret_cast<EntryPoint>(address));
  return loaded;
}

} // namespace toolc::omm
