#include "dialects/plan/IR/Plan.h"

#include "dialects/plan/IR/Bytecode.h"
#include "dialects/plan/IR/Describe.h"
#include "dialects/plan/IR/Inlining.h"
#include "dialects/plan/IR/Syntax.h"
#include "dialects/plan/IR/Verification.h"

#include "mlir/IR/Builders.h"
#include "mlir/IR/DialectImplementation.h"
#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using namespace toolc;
using namespace toolc::plan;

//===----------------------------------------------------------------------===//
// What the generated code calls
//===----------------------------------------------------------------------===//

/// Whether a condition may have `value`. `constant` is null if it is unknown.
static bool mayBe(Attribute constant, bool value) {
  auto known = dyn_cast_if_present<BoolAttr>(constant);
  return !known || known.getValue() == value;
}

static void addSuccessors(Operation *op, bool mayEnter, bool mayLeave,
                          SmallVectorImpl<RegionSuccessor> &successors) {
  if (mayEnter)
    successors.emplace_back(&op->getRegion(0));
  if (mayLeave)
    successors.emplace_back(op, op->getResults());
}

struct toolc::plan::detail::QuantityTypeStorage : TypeStorage {
  using KeyTy = StringRef;

  explicit QuantityTypeStorage(StringRef text) : text(text) {
    auto parsed = units::parse(text);
    if (auto *terms = std::get_if<units::Unit>(&parsed))
      unit = std::move(*terms);
  }
  static QuantityTypeStorage *construct(TypeStorageAllocator &allocator,
                                        StringRef text) {
    return new (allocator.allocate<QuantityTypeStorage>())
        QuantityTypeStorage(allocator.copyInto(text));
  }
  bool operator==(StringRef other) const { return text == other; }

  StringRef text;
  units::Unit unit;
};

#include "dialects/plan/IR/PlanDialect.cpp.inc"

#define GET_TYPEDEF_CLASSES
#include "dialects/plan/IR/PlanTypes.cpp.inc"
#define GET_ATTRDEF_CLASSES
#include "dialects/plan/IR/PlanAttrs.cpp.inc"
#define GET_OP_CLASSES
#include "dialects/plan/IR/PlanOps.cpp.inc"

//===----------------------------------------------------------------------===//
// The dialect
//===----------------------------------------------------------------------===//

void PlanDialect::initialize() {
  addInterfaces<PlanBytecode, PlanInliner>();
  addTypes<QuantityType, StrType>();
  addAttributes<ColumnAttr, EntryAttr, OriginAttr, ParameterAttr>();
  addOperations<
#define GET_OP_LIST
#include "dialects/plan/IR/PlanOps.cpp.inc"
      >();
}

LogicalResult PlanDialect::verifyOperationAttribute(Operation *op,
                                                    NamedAttribute attribute) {
  if (attribute.getName() == placeAttr) {
    auto place = dyn_cast<IntegerAttr>(attribute.getValue());
    if (!place || !place.getType().isSignlessInteger(32))
      return op->emitOpError() << "must have an i32 as its " << placeAttr;
  } else if (attribute.getName() == pathAttr) {
    auto path = dyn_cast<ArrayAttr>(attribute.getValue());
    if (!path || !llvm::all_of(path, llvm::IsaPred<StringAttr>))
      return op->emitOpError() << "must have strings as its " << pathAttr;
  } else if (attribute.getName() == noteAttr) {
    if (!isa<StringAttr>(attribute.getValue()))
      return op->emitOpError() << "must have a string as its " << noteAttr;
  } else if (attribute.getName() == unitsAttr) {
    auto texts = dyn_cast<ArrayAttr>(attribute.getValue());
    if (!texts || texts.size() != op->getNumOperands() ||
        !llvm::all_of(texts, llvm::IsaPred<StringAttr>))
      return op->emitOpError()
             << "must have a string for each operand as its " << unitsAttr;
  }
  return success();
}

StringAttr toolc::plan::nameOf(Value value) {
  if (auto argument = dyn_cast<BlockArgument>(value)) {
    auto plan = dyn_cast<DefOp>(argument.getOwner()->getParentOp());
    return plan ? cast<ParameterAttr>(
                      plan.getParameters()[argument.getArgNumber()])
                      .getName()
                : nullptr;
  }
  return TypeSwitch<Operation *, StringAttr>(value.getDefiningOp())
      .Case<ConstOp, LetOp, ArgumentOp>(
          [](auto binding) { return binding.getNameAttr(); })
      .Default(StringAttr());
}

bool toolc::plan::isStep(Operation *op) {
  return isa<ConstOp, LetOp, ArgumentOp, AssertOp>(op);
}

//===----------------------------------------------------------------------===//
// QuantityType
//===----------------------------------------------------------------------===//

StringRef QuantityType::getText() const { return getImpl()->text; }

const units::Unit &QuantityType::getUnit() const { return getImpl()->unit; }

LogicalResult QuantityType::verify(function_ref<InFlightDiagnostic()> emitError,
                                   StringRef text) {
  auto parsed = units::parse(text);
  if (const auto *error = std::get_if<units::ParseError>(&parsed))
    return emitError() << error->message;
  return success();
}
