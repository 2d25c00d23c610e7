#include "dialects/expr/IR/Expr.h"

#include "dialects/expr/IR/Verifiers.h"
#include "runtime/expr/Literals.h"

#include "mlir/IR/Builders.h"
#include "mlir/IR/DialectImplementation.h"
#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using namespace toolc;
using namespace toolc::expr;

//===----------------------------------------------------------------------===//
// The types after an op's colon, which are left out if none is refined
//===----------------------------------------------------------------------===//

using Operands = ArrayRef<OpAsmParser::UnresolvedOperand>;

static bool isRefined(Type type) { return factOf(type) != Fact::anything(); }

/// `: A, B, C`
template <typename... Rest>
static ParseResult parseTypeList(OpAsmParser &parser, Type &first,
                                 Rest &...rest) {
  first = ValueType::get(parser.getContext());
  (..., (rest = first));
  if (parser.parseOptionalColon())
    return success();
  return failure(parser.parseType(first) ||
                 (... || (parser.parseComma() || parser.parseType(rest))));
}
template <typename... Types>
static void printTypeList(OpAsmPrinter &printer, Operation *, Types... types) {
  if (!(... || isRefined(types)))
    return;
  printer << " : ";
  llvm::interleaveComma(std::array{Type(types)...}, printer);
}

/// `: A`
static ParseResult parseTypes(OpAsmParser &parser, Type &type) {
  return parseTypeList(parser, type);
}
static void printTypes(OpAsmPrinter &printer, Operation *op, Type type) {
  printTypeList(printer, op, type);
}

/// `: A -> R`
static ParseResult parseTypes(OpAsmParser &parser, Type &operand,
                              Type &result) {
  operand = result = ValueType::get(parser.getContext());
  if (parser.parseOptionalColon())
    return success();
  return failure(parser.parseType(operand) || parser.parseArrow() ||
                 parser.parseType(result));
}
static void printTypes(OpAsmPrinter &printer, Operation *, Type operand,
                       Type result) {
  if (isRefined(operand) || isRefined(result))
    printer << " : " << operand << " -> " << result;
}

/// `: (A, B) -> R`
static ParseResult parseSignature(OpAsmParser &parser, size_t count,
                                  SmallVectorImpl<Type> &operands,
                                  Type &result) {
  result = ValueType::get(parser.getContext());
  operands.assign(count, result);
  if (parser.parseOptionalColon())
    return success();
  SMLoc start = parser.getCurrentLocation();
  FunctionType type;
  if (parser.parseType(type))
    return failure();
  if (type.getNumInputs() != count || type.getNumResults() != 1)
    return parser.emitError(start,
                            "expected a type for each operand, and one result");
  llvm::copy(type.getInputs(), operands.begin());
  result = type.getResult(0);
  return success();
}
static ParseResult parseTypes(OpAsmParser &parser, Operands operands,
                              SmallVectorImpl<Type> &types, Type &result) {
  return parseSignature(parser, operands.size(), types, result);
}
static void printTypes(OpAsmPrinter &printer, Operation *op, ValueRange,
                       TypeRange, Type result) {
  if (!isRefined(result) && llvm::none_of(op->getOperandTypes(), isRefined))
    return;
  printer << " : ";
  printer.printFunctionalType(op);
}

/// The same, where a callee comes before the arguments.
static ParseResult parseTypes(OpAsmParser &parser, Type &callee,
                              Operands arguments, SmallVectorImpl<Type> &types,
                              Type &result) {
  if (parseSignature(parser, arguments.size() + 1, types, result))
    return failure();
  callee = types.front();
  types.erase(types.begin());
  return success();
}
static void printTypes(OpAsmPrinter &printer, Operation *op, Type,
                       ValueRange arguments, TypeRange types, Type result) {
  printTypes(printer, op, arguments, types, result);
}

//===----------------------------------------------------------------------===//
// The dialect
//===----------------------------------------------------------------------===//

/// Control enters any one of the regions of `op`, and goes from there to `op`.
static void addBranchSuccessors(Operation *op, RegionBranchPoint point,
                                SmallVectorImpl<RegionSuccessor> &successors) {
  if (!point.isParent()) {
    successors.emplace_back(op, op->getResults());
    return;
  }
  for (Region &region : op->getRegions())
    successors.emplace_back(&region);
}

#include "dialects/expr/IR/ExprDialect.cpp.inc"
#include "dialects/expr/IR/ExprEnums.cpp.inc"
#include "dialects/expr/IR/Interfaces.cpp.inc"

#define GET_TYPEDEF_CLASSES
#include "dialects/expr/IR/ExprTypes.cpp.inc"
#define GET_ATTRDEF_CLASSES
#include "dialects/expr/IR/ExprAttrs.cpp.inc"
#define GET_OP_CLASSES
#include "dialects/expr/IR/ExprOps.cpp.inc"

void ExprDialect::initialize() {
  addTypes<ValueType>();
  addAttributes<ValueAttr>();
  addOperations<
#define GET_OP_LIST
#include "dialects/expr/IR/ExprOps.cpp.inc"
      >();
  addInliner();
}

Operation *ExprDialect::materializeConstant(OpBuilder &builder, Attribute value,
                                            Type type, Location loc) {
  auto constant = dyn_cast<ValueAttr>(value);
  if (!constant || !isa<ValueType>(type) ||
      !factOf(type).holds(Fact::of(constant.getValue())))
    return nullptr;
  return ConstantOp::create(builder, loc, type, constant);
}

//===----------------------------------------------------------------------===//
// The type and the attribute
//===----------------------------------------------------------------------===//

/// `integer|big`
static ParseResult parseKinds(AsmParser &parser, Kinds &kinds) {
  kinds = Kinds::never;
  do {
    SMLoc start = parser.getCurrentLocation();
    StringRef name;
    if (parser.parseKeyword(&name))
      return failure();
    std::optional<Kinds> kind = symbolizeKinds(name);
    if (!kind)
      return parser.emitError(start) << '`' << name << "` is not a kind";
    kinds |= *kind;
  } while (succeeded(parser.parseOptionalVerticalBar()));
  return success();
}

Type ValueType::parse(AsmParser &parser) {
  if (parser.parseOptionalLess())
    return get(parser.getContext());
  SMLoc start = parser.getCurrentLocation();
  Kinds kinds;
  if (parseKinds(parser, kinds))
    return {};
  Fact fact = Fact::of(kinds);
  (void)parser.parseOptionalSymbolName(fact.function);
  if ((succeeded(parser.parseOptionalKeyword("of")) &&
       parseKinds(parser, fact.elements)) ||
      parser.parseGreater())
    return {};
  if (fact == fact.only(kinds))
    return get(parser.getContext(), fact);
  parser.emitError(start,
                   "only a container has elements, and only a function a name");
  return {};
}

void ValueType::print(AsmPrinter &printer) const {
  Fact fact = getFact();
  if (fact == Fact::anything())
    return;
  printer << '<' << stringifyKinds(fact.kinds);
  if (fact.function) {
    printer << ' ';
    printer.printSymbolName(fact.function);
  }
  if (fact.elements != Fact::of(fact.kinds).elements)
    printer << " of " << stringifyKinds(fact.elements);
  printer << '>';
}

const calc::Value &ValueAttr::getValue() const { return getImpl()->held.value; }

Attribute ValueAttr::parse(AsmParser &parser, Type) {
  std::string text;
  if (parser.parseLess() || parser.parseString(&text) || parser.parseGreater())
    return {};
  if (std::optional<calc::Value> value = calc::decode(text))
    return get(parser.getContext(), Held{*value});
  parser.emitError(parser.getNameLoc(), "this is not a mathexpr constant");
  return {};
}

void ValueAttr::print(AsmPrinter &printer) const {
  printer << '<';
  printer.printString(calc::encode(getValue()));
  printer << '>';
}

//===----------------------------------------------------------------------===//
// Questions about ops
//===----------------------------------------------------------------------===//

Fact expr::factOf(Type type) { return cast<ValueType>(type).getFact(); }

SmallVector<Fact> expr::factsOf(ValueRange values) {
  return llvm::map_to_vector(values, [](Value value) { return factOf(value); });
}

calc::Settings expr::settingsOf(Operation *op) {
  auto module =
      isa<ModuleOp>(op) ? cast<ModuleOp>(op) : op->getParentOfType<ModuleOp>();
  return {module->hasAttr(degreesAttr), module->hasAttr(floatAttr)};
}

SmallVector<Fact> expr::argumentsOfMain(FuncOp main) {
  SmallVector<Fact> arguments(main.getArity(), Fact::anything());
  if (auto count = main->getParentOp()->getAttrOfType<IntegerAttr>(formulaAttr))
    std::fill_n(arguments.begin(),
                count.getValue().getLimitedValue(arguments.size()),
                Fact::of(Kinds::real));
  return arguments;
}

bool expr::isSpecialized(ModuleOp module) {
  return module->hasAttr(specializedAttr) ||
         llvm::any_of(module, llvm::IsaPred<SpeculativeFuncOp, KernelOp>);
}

Value expr::unwidened(Value value) {
  while (auto widen = value.getDefiningOp<WidenOp>())
    value = widen.getValue();
  return value;
}

const calc::Value *expr::constantOf(Value value) {
  auto constant = unwidened(value).getDefiningOp<ConstantOp>();
  return constant ? &constant.getValue().getValue() : nullptr;
}

std::optional<int64_t> expr::integerConstantOf(Value value) {
  const calc::Value *constant = constantOf(value);
  if (!constant || !constant->is(calc::Tag::Integer))
    return std::nullopt;
  return constant->asInteger();
}

/// Each loop or condition is the last op of its block, and so is the emit.
EmitOp expr::emitOf(Operation *gather) {
  Operation *op = gather;
  do {
    Block &block = op->getRegion(0).front();
    op = block.empty() ? nullptr : &block.back();
  } while (isa_and_present<LoopOpInterface, WhenOp>(op));
  return dyn_cast_if_present<EmitOp>(op);
}

std::optional<calc::ErrorKind> FailOp::getKind() {
  for (int kind = 0; kind <= static_cast<int>(calc::ErrorKind::LimitExceeded);
       ++kind)
    if (getError() == StringRef(errorName(static_cast<calc::ErrorKind>(kind))))
      return static_cast<calc::ErrorKind>(kind);
  return std::nullopt;
}

static SmallVector<plan::ValueType> typesNamed(ArrayAttr names) {
  return llvm::map_to_vector(
      names.getAsValueRange<StringAttr>(),
      [](StringRef name) { return *plan::findType(name); });
}

SmallVector<plan::ValueType> ForeignOp::getParameterTypes() {
  return typesNamed(getParameters());
}
SmallVector<plan::ValueType> ForeignOp::getOutputTypes() {
  return typesNamed(getOutputs());
}
