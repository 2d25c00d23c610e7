#include "dialects/nod/IR/Nod.h"

#include "mlir/IR/Builders.h"
#include "mlir/IR/DialectImplementation.h"
#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using namespace toolc::nod;

#define GET_TYPEDEF_CLASSES
#include "dialects/nod/IR/NodTypes.cpp.inc"

void NodDialect::registerTypes() { addTypes<NamedType, PtrType, StructType>(); }

bool toolc::nod::isValueType(Type type) {
  return type.isSignlessInteger(64) ||
         isa<Float64Type, PtrType, StructType>(type);
}

int64_t toolc::nod::sizeOf(Type type) {
  auto record = dyn_cast<StructType>(type);
  if (!record)
    return 8;
  int64_t size = 0;
  for (Type field : record.getFieldTypes())
    size += sizeOf(field);
  return size;
}

StructType toolc::nod::unitType(MLIRContext *context) {
  return StructType::get(context, StringAttr::get(context, "unit"), {}, {});
}

PtrType PtrType::to(Type type) {
  if (auto record = dyn_cast<StructType>(type))
    type = NamedType::get(type.getContext(), record.getName());
  return get(type.getContext(), type);
}

LogicalResult PtrType::verify(function_ref<InFlightDiagnostic()> emitError,
                              Type pointee) {
  if (isa<NamedType>(pointee) ||
      (isValueType(pointee) && !isa<StructType>(pointee)))
    return success();
  return emitError() << "a pointee must be i64, f64, !nod.ptr or !nod.named";
}

LogicalResult StructType::verify(function_ref<InFlightDiagnostic()> emitError,
                                 StringAttr, ArrayRef<StringAttr> fieldNames,
                                 ArrayRef<Type> fieldTypes) {
  if (fieldNames.size() != fieldTypes.size() ||
      !llvm::all_of(fieldTypes, isValueType))
    return emitError() << "a field must be i64, f64, !nod.ptr or !nod.struct";
  return success();
}

Type StructType::parse(AsmParser &parser) {
  std::string name;
  SmallVector<StringAttr> names;
  SmallVector<Type> types;
  auto parseField = [&]() -> ParseResult {
    std::string field;
    if (parser.parseKeywordOrString(&field) ||
        parser.parseColonType(types.emplace_back()))
      return failure();
    names.push_back(parser.getBuilder().getStringAttr(field));
    return success();
  };
  if (parser.parseLess() || parser.parseString(&name) ||
      parser.parseCommaSeparatedList(AsmParser::Delimiter::Braces,
                                     parseField) ||
      parser.parseGreater())
    return {};
  return parser.getChecked<StructType>(parser.getContext(),
                                       parser.getBuilder().getStringAttr(name),
                                       ArrayRef(names), ArrayRef(types));
}

void StructType::print(AsmPrinter &printer) const {
  printer << '<' << getName() << " {";
  llvm::interleaveComma(llvm::zip_equal(getFieldNames(), getFieldTypes()),
                        printer, [&](auto field) {
                          printer.printKeywordOrString(
                              std::get<0>(field).getValue());
                          printer << ": " << std::get<1>(field);
                        });
  printer << "}>";
}

OpAsmAliasResult StructType::getAlias(raw_ostream &stream) const {
  stream << getName().getValue();
  return OpAsmAliasResult::FinalAlias;
}

std::optional<DenseMap<Attribute, Type>>
StructType::getSubelementIndexMap() const {
  DenseMap<Attribute, Type> fields;
  for (auto [index, type] : llvm::enumerate(getFieldTypes()))
    fields[Builder(getContext()).getI32IntegerAttr(index)] = type;
  return fields;
}

Type StructType::getTypeAtIndex(Attribute index) const {
  return getFieldTypes()[cast<IntegerAttr>(index).getInt()];
}
