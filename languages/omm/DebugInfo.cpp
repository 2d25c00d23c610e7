#include "languages/omm/DebugInfo.h"

#include "mlir/IR/BuiltinAttributes.h"
#include "llvm/BinaryFormat/Dwarf.h"
#include "llvm/Support/FileSystem.h"

using namespace mlir::LLVM;
using namespace llvm::dwarf;
using mlir::DistinctAttr;
using mlir::StringAttr;

namespace toolc::omm {

static DistinctAttr freshId(mlir::MLIRContext *context) {
  return DistinctAttr::create(mlir::UnitAttr::get(context));
}

DebugInfo::DebugInfo(mlir::MLIRContext *context, const SourceFile &source)
    : context(context), source(source) {
  llvm::SmallString<128> folder;
  if (llvm::sys::fs::current_path(folder))
    folder = ".";
  file = DIFileAttr::get(context, source.name(), folder);
  // As C, debuggers show the types and evaluate `*p` and `p->x`.
  unit = DICompileUnitAttr::get(freshId(context), DW_LANG_C99, file,
                                StringAttr::get(context, "toolc"),
                                /*isOptimized=*/false, DIEmissionKind::Full);
}

DITypeAttr DebugInfo::describeStruct(const Type *type, unsigned reach) {
  llvm::SmallVector<DINodeAttr> members;
  if (reach > 0)
    for (const Type::Field &field : type->fields)
      members.push_back(DIDerivedTypeAttr::get(
          context, DW_TAG_member, StringAttr::get(context, field.name),
          describe(field.type, reach), 8 * field.type->size, 0,
          8 * field.offset, std::nullopt, nullptr));
  return DICompositeTypeAttr::get(
      context, DW_TAG_structure_type, StringAttr::get(context, type->name),
      file, source.locate(type->range.begin).line, nullptr, nullptr,
      reach > 0 ? DIFlags::Zero : DIFlags::FwdDecl,
      reach > 0 ? 8 * type->size : 0, 0, nullptr, nullptr, nullptr, nullptr,
      members);
}

DITypeAttr DebugInfo::describe(const Type *type, unsigned reach) {
  if (DITypeAttr known = types.lookup({type, reach}))
    return known;
  DITypeAttr result;
  if (type->isNumber())
    result = DIBasicTypeAttr::get(context, DW_TAG_base_type, type->name, 64,
                                  type->is(Type::Kind::F64) ? DW_ATE_float
                                                            : DW_ATE_signed);
  else if (type->pointee)
    result =
        DIDerivedTypeAttr::get(context, DW_TAG_pointer_type, nullptr,
                               describe(type->pointee, std::max(reach, 1U) - 1),
                               64, 0, 0, std::nullopt, nullptr);
  else
    result = describeStruct(type, reach);
  return types[{type, reach}] = result;
}

DIScopeAttr DebugInfo::describe(const Function &function) {
  llvm::SmallVector<DITypeAttr> signature = {describe(function.result)};
  for (size_t i = 0; i < function.parameterCount; ++i)
    signature.push_back(describe(function.locals[i].type));
  unsigned line = source.locate(function.range.begin).line;
  return DISubprogramAttr::get(
      context, freshId(context), unit, file,
      StringAttr::get(context, function.name),
      /*linkageName=*/nullptr, file, line, line, DISubprogramFlags::Definition,
      DISubroutineTypeAttr::get(context, signature), {}, {});
}

DIScopeAttr DebugInfo::openScope(DIScopeAttr outer, SourceRange range) {
  LineColumn start = source.locate(range.begin);
  return DILexicalBlockAttr::get(outer, file, start.line, start.column);
}

mlir::Attribute DebugInfo::describe(const Variable &variable, DIScopeAttr scope,
                                    unsigned argument) {
  return DILocalVariableAttr::get(
      scope, variable.name, file, source.locate(variable.range.begin).line,
      argument, 0, describe(variable.type), DIFlags::Zero);
}

} // namespace toolc::omm
