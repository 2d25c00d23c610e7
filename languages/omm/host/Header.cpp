#include "languages/omm/host/Header.h"

#include "backend/ReservedNames.h"
#include "runtime/support/Text.h"

#include "llvm/ADT/StringExtras.h"

using namespace mlir;

namespace toolc {
namespace {

/// Declares one module. Another may give a struct's name other fields.
class ModuleDeclarer {
public:
  ModuleDeclarer(CHeader &header, DenseMap<Type, std::string> &declared)
      : header(header), declared(declared) {}

  void declareStructs(ModuleOp module) {
    SmallVector<nod::StructType> fresh;
    for (nod::TypeOp op : module.getOps<nod::TypeOp>()) {
      nod::StructType record = op.getDeclared();
      auto [entry, isNew] = declared.try_emplace(record);
      if (isNew) {
        entry->second = header.names.claim(record.getName().getValue());
        header.declarations +=
            concat(fresh.empty() ? "\n" : "", "typedef struct ", entry->second,
                   ' ', entry->second, ";\n");
        fresh.push_back(record);
      }
      names[record.getName()] = entry->second;
    }
    for (nod::StructType record : fresh)
      if (nod::sizeOf(record) > 0)
        defineStruct(record);
  }

  void declareFunction(nod::FuncOp function, const std::string &name) {
    CNames scope;
    SmallVector<std::string> parameters;
    for (auto [index, type] : llvm::enumerate(function.getArgumentTypes()))
      if (std::string own(function.getArgumentName(index));
          nod::sizeOf(type) > 0)
        parameters.push_back(
            declare(type, scope.claim(mayBeMacro(own) ? own + '_' : own)));
    std::string symbol = symbolForName(function.getSymName());
    header.declarations += concat(
        declare(function.getResultTypes().front(), name), '(',
        parameters.empty() ? "void" : llvm::join(parameters, ", "), ')',
        name == symbol ? "" : concat(" __asm__(\"", symbol, "\")"), ";\n");
  }

private:
  void defineStruct(nod::StructType record) {
    CNames scope;
    for (StringAttr field : record.getFieldNames())
      scope.expect(field.getValue());
    header.declarations += concat("\nstruct ", names[record.getName()], " {\n");
    for (auto [field, type] :
         llvm::zip_equal(record.getFieldNames(), record.getFieldTypes()))
      if (nod::sizeOf(type) > 0)
        header.declarations +=
            scope.claimField(field.getValue(), [&](const std::string &name) {
              return concat("  ", declare(type, name), ";\n");
            });
    header.declarations += "};\n";
  }

  /// The keyword keeps a type visible where a field or parameter has its name.
  std::string spell(StringAttr record) {
    return names.contains(record) ? "struct " + names[record] : "void";
  }

  std::string declare(Type type, const std::string &name) {
    if (auto pointer = dyn_cast<nod::PtrType>(type))
      return declare(pointer.getPointee(), '*' + name);
    if (auto named = dyn_cast<nod::NamedType>(type))
      return concat(spell(named.getName()), ' ', name);
    if (auto record = dyn_cast<nod::StructType>(type))
      return concat(nod::sizeOf(record) > 0 ? spell(record.getName()) : "void",
                    ' ', name);
    return (type.isF64() ? "double " : "int64_t ") + name;
  }

  CHeader &header;
  DenseMap<Type, std::string> &declared;
  DenseMap<StringAttr, std::string> names;
};

} // namespace

void declareOmm(CHeader &header, ArrayRef<ModuleOp> modules) {
  // Functions choose first, since their names are their symbols.
  DenseMap<Operation *, std::string> functionNames;
  for (ModuleOp module : modules)
    for (nod::FuncOp function : module.getOps<nod::FuncOp>())
      if (std::string name = function.getSymName().str();
          function.isPublic() && name != "main")
        functionNames[function] =
            header.names.claim(symbolForName(name) == name ? name : name + '_');

  DenseMap<Type, std::string> declared;
  for (ModuleOp module : modules) {
    ModuleDeclarer declarer(header, declared);
    declarer.declareStructs(module);
    header.declarations += '\n';
    for (nod::FuncOp function : module.getOps<nod::FuncOp>())
      if (functionNames.contains(function))
        declarer.declareFunction(function, functionNames[function]);
  }
}

} // namespace toolc
