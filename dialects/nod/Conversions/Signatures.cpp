#include "dialects/nod/Conversions/Signatures.h"

#include "dialects/nod/Conversions/Launchers.h"

using namespace mlir;

namespace toolc::nod {

namespace {
/// Turns types into attributes.
class Encoder {
public:
  explicit Encoder(MLIRContext *context) : builder(context) {}

  Attribute encode(Type type) {
    if (auto named = dyn_cast<NamedType>(type))
      return named.getName();
    if (auto pointer = dyn_cast<PtrType>(type))
      return builder.getDictionaryAttr(
          {{"pointer", encode(pointer.getPointee())}});
    auto record = dyn_cast<StructType>(type);
    if (!record)
      return TypeAttr::get(type);
    if (Attribute known = structs.lookup(record))
      return known;
    Attribute fields =
        encodeMembers(record.getFieldNames(), record.getFieldTypes());
    return structs[record] = builder.getDictionaryAttr(
               {{"fields", fields}, {"struct", record.getName()}});
  }

  Attribute encode(FuncOp function) {
    SmallVector<StringAttr> names;
    for (unsigned i = 0; i < function.getNumArguments(); ++i)
      names.push_back(builder.getStringAttr(function.getArgumentName(i)));
    return builder.getDictionaryAttr(
        {{"parameters", encodeMembers(names, function.getArgumentTypes())},
         {"result", encode(function.getResultTypes().front())}});
  }

private:
  Attribute encodeMembers(ArrayRef<StringAttr> names, ArrayRef<Type> types) {
    SmallVector<Attribute> members;
    for (auto [name, type] : llvm::zip_equal(names, types))
      members.push_back(builder.getArrayAttr({name, encode(type)}));
    return builder.getArrayAttr(members);
  }

  Builder builder;
  DenseMap<Type, Attribute> structs;
};

/// The fields of a struct, or the parameters of a function.
struct Members {
  SmallVector<StringAttr> names;
  SmallVector<Type> types;
};
} // namespace

void recordSignatures(ModuleOp module) {
  Encoder encoder(module.getContext());
  SmallVector<Attribute> structs;
  for (TypeOp declaration : module.getOps<TypeOp>())
    structs.push_back(encoder.encode(declaration.getDeclared()));
  if (!structs.empty())
    module->setAttr(structsAttr, ArrayAttr::get(module.getContext(), structs));
  for (FuncOp function : module.getOps<FuncOp>())
    if (!function.isExternal())
      function->setAttr(signatureAttr, encoder.encode(function));
}

static std::optional<Members> decodeMembers(Attribute encoded);

/// Returns null unless `encoded` stands for the type of a value.
static Type decodeType(Attribute encoded) {
  if (auto number = dyn_cast_if_present<TypeAttr>(encoded))
    return isValueType(number.getValue()) ? number.getValue() : nullptr;
  auto parts = dyn_cast_if_present<DictionaryAttr>(encoded);
  if (!parts)
    return nullptr;
  if (auto name = parts.getAs<StringAttr>("pointer"))
    return PtrType::to(NamedType::get(parts.getContext(), name));
  if (Type pointee = decodeType(parts.get("pointer")))
    return PtrType::to(pointee);
  auto name = parts.getAs<StringAttr>("struct");
  std::optional<Members> fields = decodeMembers(parts.get("fields"));
  if (!name || !fields)
    return nullptr;
  return StructType::get(parts.getContext(), name, fields->names,
                         fields->types);
}

static std::optional<Members> decodeMembers(Attribute encoded) {
  auto list = dyn_cast_if_present<ArrayAttr>(encoded);
  if (!list)
    return std::nullopt;
  Members members;
  for (Attribute each : list) {
    auto pair = dyn_cast<ArrayAttr>(each);
    if (!pair || pair.size() != 2)
      return std::nullopt;
    members.names.push_back(dyn_cast<StringAttr>(pair[0]));
    members.types.push_back(decodeType(pair[1]));
    if (!members.names.back() || !members.types.back())
      return std::nullopt;
  }
  return members;
}

static LogicalResult declareStructs(ModuleOp lowered, OpBuilder &builder) {
  Attribute recorded = lowered->getAttr(structsAttr);
  if (!recorded)
    return success();
  auto list = dyn_cast<ArrayAttr>(recorded);
  for (Attribute each : list ? list.getValue() : ArrayRef(recorded)) {
    auto record = dyn_cast_if_present<StructType>(decodeType(each));
    if (!record)
      return lowered.emitError() << '`' << structsAttr << "` must list structs";
    TypeOp::create(builder, lowered.getLoc(), record);
  }
  return success();
}

static LogicalResult declareFunction(FunctionOpInterface lowered,
                                     OpBuilder &builder) {
  auto signature = lowered->getAttrOfType<DictionaryAttr>(signatureAttr);
  std::optional<Members> parameters =
      decodeMembers(signature ? signature.get("parameters") : nullptr);
  Type result = parameters ? decodeType(signature.get("result")) : nullptr;
  if (!result)
    return lowered.emitError()
           << '`' << signatureAttr << "` must give parameters and a result";

  StringRef name = lowered.getName();
  auto function = FuncOp::create(
      builder, lowered.getLoc(), name == mainSymbol ? "main" : name,
      builder.getFunctionType(parameters->types, result));
  for (auto [index, parameter] : llvm::enumerate(parameters->names))
    function.setArgAttr(index, FuncOp::argumentNameAttr, parameter);
  auto body = OpBuilder::atBlockEnd(function.addEntryBlock());
  PrebuiltOp::create(body, lowered.getLoc());
  return success();
}

LogicalResult declareLowered(ModuleOp lowered, ModuleOp declarations) {
  if (lowered->hasAttr(awaitsAbiAttr))
    return lowered.emitError(
        "this IR is only half lowered; run `nod-c-abi` on it");
  lowered.getContext()->loadDialect<NodDialect>();
  auto builder = OpBuilder::atBlockEnd(declarations.getBody());
  if (failed(declareStructs(lowered, builder)))
    return failure();
  for (auto function : lowered.getOps<FunctionOpInterface>())
    if (function->hasAttr(signatureAttr) && function.isPublic() &&
        failed(declareFunction(function, builder)))
      return failure();
  return success();
}

} // namespace toolc::nod
