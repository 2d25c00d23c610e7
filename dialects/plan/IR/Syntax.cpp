#include "dialects/plan/IR/Syntax.h"

#include "mlir/IR/Builders.h"

using namespace mlir;

namespace toolc::plan {

ParseResult parseCallee(OpAsmParser &parser, StringAttr &name) {
  StringRef keyword;
  if (parser.parseKeyword(&keyword))
    return failure();
  name = parser.getBuilder().getStringAttr(keyword);
  return success();
}

void printCallee(OpAsmPrinter &printer, Operation *, StringAttr name) {
  printer << name.getValue();
}

ParseResult parseVisibility(OpAsmParser &parser, StringAttr &visibility) {
  StringRef keyword;
  if (succeeded(parser.parseOptionalKeyword(&keyword,
                                            {"public", "private", "nested"})))
    visibility = parser.getBuilder().getStringAttr(keyword);
  return success();
}

void printVisibility(OpAsmPrinter &printer, Operation *,
                     StringAttr visibility) {
  if (visibility)
    printer << ' ' << visibility.getValue();
}

/// Parses a function type with one result.
static ParseResult parseSignature(OpAsmParser &parser, FunctionType &type,
                                  SmallVectorImpl<Type> &arguments,
                                  Type &result) {
  SMLoc start = parser.getCurrentLocation();
  if (parser.parseType(type))
    return failure();
  if (type.getNumResults() != 1)
    return parser.emitError(start, "expected a type with one result");
  arguments.assign(type.getInputs().begin(), type.getInputs().end());
  result = type.getResult(0);
  return success();
}

ParseResult parseCallTypes(OpAsmParser &parser, Operands operands,
                           SmallVectorImpl<Type> &arguments, Type &result) {
  if (FunctionType type; succeeded(parser.parseOptionalColon()))
    return parseSignature(parser, type, arguments, result);
  result = parser.getBuilder().getF64Type();
  arguments.assign(operands.size(), result);
  return success();
}

void printCallTypes(OpAsmPrinter &printer, Operation *op, ValueRange,
                    TypeRange arguments, Type result) {
  if (!result.isF64() || !llvm::all_of(arguments, llvm::IsaPred<Float64Type>))
    printer << " : " << FunctionType::get(op->getContext(), arguments, result);
}

ParseResult parseApplyTypes(OpAsmParser &parser, Type &function,
                            SmallVectorImpl<Type> &arguments, Type &result) {
  FunctionType type;
  if (parseSignature(parser, type, arguments, result))
    return failure();
  function = type;
  if (succeeded(parser.parseOptionalKeyword("as")))
    return parseSignature(parser, type, arguments, result);
  return success();
}

void printApplyTypes(OpAsmPrinter &printer, Operation *op, Type function,
                     TypeRange arguments, Type result) {
  printer << function;
  if (Type call = FunctionType::get(op->getContext(), arguments, result);
      call != function)
    printer << " as " << call;
}

ParseResult parseYieldTypes(OpAsmParser &parser, Operands operands,
                            SmallVectorImpl<Type> &types) {
  if (succeeded(parser.parseOptionalColon()))
    return parser.parseTypeList(types);
  types.assign(operands.size(), parser.getBuilder().getI1Type());
  return success();
}

void printYieldTypes(OpAsmPrinter &printer, Operation *, ValueRange,
                     TypeRange types) {
  if (types.empty() || (types.size() == 1 && types[0].isSignlessInteger(1)))
    return;
  printer << " : ";
  llvm::interleaveComma(types, printer);
}

ParseResult parseCases(OpAsmParser &parser,
                       SmallVectorImpl<std::unique_ptr<Region>> &regions) {
  auto parseRegion = [&] {
    return parser.parseRegion(
        *regions.emplace_back(std::make_unique<Region>()));
  };
  while (succeeded(parser.parseOptionalKeyword("if")))
    if (parseRegion() || parser.parseKeyword("then") || parseRegion())
      return failure();
  return failure(parser.parseKeyword("else") || parseRegion());
}

void printCases(OpAsmPrinter &printer, Operation *,
                MutableArrayRef<Region> regions) {
  for (auto [index, region] : llvm::enumerate(regions)) {
    if (index + 1 == regions.size())
      printer << " else ";
    else if (index % 2)
      printer << " then ";
    else
      printer << (index ? " if " : "if ");
    printer.printRegion(region);
  }
}

} // namespace toolc::plan
