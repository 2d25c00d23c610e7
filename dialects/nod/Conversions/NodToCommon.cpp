#include "dialects/common/IR/Common.h"
#include "dialects/common/ModuleBuilder.h"
#include "dialects/nod/Conversions/Launchers.h"
#include "dialects/nod/Conversions/Words.h"
#include "dialects/nod/Passes.h"

#include "mlir/Transforms/DialectConversion.h"
#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using IntPredicate = arith::CmpIPredicate;

namespace toolc::nod {

#define GEN_PASS_DEF_NODTOCOMMONPASS
#include "dialects/nod/Passes.h.inc"

namespace {

/// Every type maps to exactly one other, and every op to a few that stand where
/// it stood. So values are retyped in place, with no casts to reconcile.
class Lowering {
public:
  explicit Lowering(ModuleOp module)
      : builder(module), i64(builder.getI64Type()) {
    types.addConversion([](Type type) { return type; });
    types.addConversion([&](PtrType) { return builder.ptrType(); });
    types.addConversion([&](StructType record) -> Type {
      return LLVM::LLVMStructType::getLiteral(record.getContext(),
                                              convert(record.getFieldTypes()));
    });
  }

  void lower(FuncOp function);

private:
  Type convert(Type type) { return types.convertType(type); }
  SmallVector<Type> convert(ArrayRef<Type> all) {
    return llvm::map_to_vector(all, [&](Type type) { return convert(type); });
  }

  /// Returns the op's result, if it has one.
  Value lower(Operation *op);
  Value lowerArithmetic(Operation *op);
  Value lowerMemory(Operation *op);
  Value lowerDivision(Value dividend, Value divisor, bool isRemainder);
  Value lowerAllocaArray(AllocaArrayOp op);
  void trapUnless(Value condition, StringRef reason);

  template <typename IntOp, typename FloatOp = IntOp>
  Value binary(Operation *op) {
    if (op->getResult(0).getType().isF64())
      return FloatOp::create(builder, op->getOperand(0), op->getOperand(1));
    return IntOp::create(builder, op->getOperand(0), op->getOperand(1));
  }
  template <typename ShiftOp>
  Value shift(Operation *op) {
    Value amount =
        arith::AndIOp::create(builder, op->getOperand(1), builder.integer(63));
    return ShiftOp::create(builder, op->getOperand(0), amount);
  }
  Value compare(IntPredicate predicate, Value value, int64_t constant) {
    return arith::CmpIOp::create(builder, predicate, value,
                                 builder.integer(constant));
  }

  common::ModuleBuilder builder;
  TypeConverter types;
  Type i64;
};

} // namespace

void Lowering::trapUnless(Value condition, StringRef reason) {
  std::string line;
  llvm::raw_string_ostream stream(line);
  if (auto site = builder.getLoc()->findInstanceOf<FileLineColRange>())
    stream << site.getFilename().getValue() << ':' << site.getStartLine() << ':'
           << site.getStartColumn() << ": ";
  stream << "trap: " << reason;
  common::CheckOp::create(builder, condition, ValueRange(), [&](auto &, auto) {
    builder.call("toolc_omm_trap", {}, builder.string(line));
    common::UnreachableOp::create(builder);
  });
}

Value Lowering::lowerDivision(Value dividend, Value divisor, bool isRemainder) {
  trapUnless(compare(IntPredicate::ne, divisor, 0),
             isRemainder ? "remainder by zero" : "division by zero");
  // The least i64 over -1 is a fault in hardware. -a / 1 wraps as omm requires.
  auto operands = common::CheckOp::create(
      builder, compare(IntPredicate::ne, divisor, -1),
      ValueRange{dividend, divisor}, [&](auto &, auto) {
        Value negated =
            arith::SubIOp::create(builder, builder.integer(0), dividend);
        common::ResumeOp::create(builder,
                                 ValueRange{negated, builder.integer(1)});
      });
  if (isRemainder)
    return arith::RemSIOp::create(builder, operands.getResult(0),
                                  operands.getResult(1));
  return arith::DivSIOp::create(builder, operands.getResult(0),
                                operands.getResult(1));
}

Value Lowering::lowerArithmetic(Operation *op) {
  auto operand = [&](unsigned i) { return op->getOperand(i); };
  return TypeSwitch<Operation *, Value>(op)
      .Case([&](AddOp) { return binary<arith::AddIOp, arith::AddFOp>(op); })
      .Case([&](SubOp) { return binary<arith::SubIOp, arith::SubFOp>(op); })
      .Case([&](MulOp) { return binary<arith::MulIOp, arith::MulFOp>(op); })
      .Case([&](AndOp) { return binary<arith::AndIOp>(op); })
      .Case([&](OrOp) { return binary<arith::OrIOp>(op); })
      .Case([&](XorOp) { return binary<arith::XOrIOp>(op); })
      .Case([&](LslOp) { return shift<arith::ShLIOp>(op); })
      .Case([&](LsrOp) { return shift<arith::ShRUIOp>(op); })
      .Case([&](AsrOp) { return shift<arith::ShRSIOp>(op); })
      .Case<DivOp, RemOp>([&](auto) {
        return operand(0).getType().isF64()
                   ? binary<arith::DivFOp>(op)
                   : lowerDivision(operand(0), operand(1), isa<RemOp>(op));
      })
      .Case([&](NegOp) -> Value {
        if (operand(0).getType().isF64())
          return arith::NegFOp::create(builder, operand(0));
        return arith::SubIOp::create(builder, builder.integer(0), operand(0));
      })
      .Case([&](CompareOp test) -> Value {
        Value holds;
        if (operand(0).getType().isF64())
          holds = arith::CmpFOp::create(builder, test.getFloatPredicate(),
                                        operand(0), operand(1));
        else
          holds = arith::CmpIOp::create(builder, test.getIntPredicate(),
                                        operand(0), operand(1));
        return arith::ExtUIOp::create(builder, i64, holds);
      })
      .Case([&](ToIntegerOp) -> Value {
        Value above =
            arith::CmpFOp::create(builder, arith::CmpFPredicate::OGE,
                                  operand(0), builder.number(-0x1p63));
        Value below = arith::CmpFOp::create(builder, arith::CmpFPredicate::OLT,
                                            operand(0), builder.number(0x1p63));
        trapUnless(arith::AndIOp::create(builder, above, below),
                   "i64_of_f64 of NaN or of a number outside the range of i64");
        return arith::FPToSIOp::create(builder, i64, operand(0));
      })
      .Default([&](Operation *) { return lowerMemory(op); });
}

Value Lowering::lowerAllocaArray(AllocaArrayOp op) {
  Value count = op.getCount();
  trapUnless(compare(IntPredicate::sge, count, 0),
             "alloca_array of a negative count");
  // The margin leaves room to align the stack.
  int64_t most =
      (INT64_MAX - 4096) / std::max<int64_t>(sizeOf(op.getElement()), 1);
  if (sizeOf(op.getElement()) > 0)
    trapUnless(compare(IntPredicate::sle, count, most),
               "alloca_array of a count that overflows");
  return LLVM::AllocaOp::create(builder, builder.ptrType(),
                                convert(op.getElement()), count);
}

Value Lowering::lowerMemory(Operation *op) {
  Type ptr = builder.ptrType();
  return TypeSwitch<Operation *, Value>(op)
      .Case([&](AllocaOp slot) -> Value {
        return LLVM::AllocaOp::create(builder, ptr, convert(slot.getElement()),
                                      builder.integer(1));
      })
      .Case([&](AllocaArrayOp array) { return lowerAllocaArray(array); })
      .Case([&](LoadOp) -> Value {
        return LLVM::LoadOp::create(builder, op->getResult(0).getType(),
                                    op->getOperand(0));
      })
      .Case([&](StoreOp) {
        LLVM::StoreOp::create(builder, op->getOperand(1), op->getOperand(0));
        return Value();
      })
      // An address may leave its object, so long as it does not wrap around.
      .Case([&](PtrAddOp add) -> Value {
        return LLVM::GEPOp::create(
            builder, ptr, convert(add.getElement()), op->getOperand(0),
            ValueRange(op->getOperand(1)), LLVM::GEPNoWrapFlags::nusw);
      })
      .Case([&](FieldAddrOp field) -> Value {
        return LLVM::GEPOp::create(
            builder, ptr, convert(field.getElement()), op->getOperand(0),
            ArrayRef<LLVM::GEPArg>{0, static_cast<int32_t>(field.getIndex())},
            LLVM::GEPNoWrapFlags::nusw | LLVM::GEPNoWrapFlags::nuw);
      });
}

static StringRef loweredName(StringRef name) {
  return name == "main" ? StringRef(mainSymbol) : name;
}

Value Lowering::lower(Operation *op) {
  Type type = op->getNumResults() ? op->getResult(0).getType() : nullptr;
  return TypeSwitch<Operation *, Value>(op)
      .Case([&](CallOp call) {
        return func::CallOp::create(builder, loweredName(call.getCallee()),
                                    type, op->getOperands())
            .getResult(0);
      })
      .Case([&](ReturnOp) {
        func::ReturnOp::create(builder, op->getOperands());
        return Value();
      })
      .Case([&](DebugOp debug) {
        auto variable = cast<LLVM::DILocalVariableAttr>(debug.getVariable());
        Value slot = builder.stackSlot(op->getOperand(0).getType());
        // A debugger stops at the first code that has a line, and by then the
        // parameters must be in their slots.
        LLVM::StoreOp::create(
            builder, variable.getArg() ? builder.getUnknownLoc() : op->getLoc(),
            op->getOperand(0), slot);
        LLVM::DbgDeclareOp::create(builder, slot, variable);
        return Value();
      })
      .Case(
          [&](ZeroOp) -> Value { return LLVM::ZeroOp::create(builder, type); })
      .Case([&](MakeOp) {
        Value record = LLVM::ZeroOp::create(builder, type);
        for (auto [index, field] : llvm::enumerate(op->getOperands()))
          record = LLVM::InsertValueOp::create(builder, record, field, index);
        return record;
      })
      .Case([&](FieldOp field) -> Value {
        return LLVM::ExtractValueOp::create(builder, op->getOperand(0),
                                            field.getIndex());
      })
      .Case([&](BitcastOp) {
        return joinWords(builder, type, splitWords(builder, op->getOperand(0)));
      })
      .Default([&](Operation *) { return lowerArithmetic(op); });
}

/// LLVM knows these as the C library does, so it may treat them as built-ins.
/// It would fold others, such as `pow`, to results that differ in the last bit.
static bool isExactBuiltin(StringRef symbol) {
  return llvm::is_contained<StringRef>(
      {"malloc", "calloc", "realloc", "free", "memcpy", "memmove", "memset",
       "sqrt", "fabs", "floor", "ceil", "trunc", "labs"},
      symbol);
}

void Lowering::lower(FuncOp function) {
  builder.setLoc(function.getLoc());
  builder.setInsertionPoint(function);
  auto lowered = func::FuncOp::create(
      builder, loweredName(function.getSymName()),
      builder.getFunctionType(convert(function.getArgumentTypes()),
                              convert(function.getResultTypes())));
  lowered.setVisibility(function.getVisibility());
  lowered.getBody().takeBody(function.getBody());
  SmallVector<Attribute> hints;
  if (!lowered.isExternal() || !isExactBuiltin(function.getLinkName()))
    hints.push_back(builder.getStringAttr("nobuiltin"));
  // On x86-64 a variadic callee must be told how many floating-point registers
  // are in use, which does no harm to any other.
  if (lowered.isExternal() && !isExactBuiltin(function.getLinkName()))
    lowered->setAttr(variadicAttr, builder.getBoolAttr(true));
  if (function.getNeverReturns())
    hints.push_back(builder.getStrArrayAttr({"disable-tail-calls", "true"}));
  lowered->setAttr("passthrough", builder.getArrayAttr(hints));
  if (function.getSymbol())
    lowered->setAttr(linkNameAttr, function.getSymbolAttr());

  SmallVector<Operation *> ops;
  lowered.getBody().walk([&](Block *block) {
    for (Value argument : block->getArguments())
      argument.setType(convert(argument.getType()));
    for (Operation &op : *block) {
      for (Value result : op.getResults())
        result.setType(convert(result.getType()));
      if (isa<NodDialect>(op.getDialect()))
        ops.push_back(&op);
    }
  });
  for (Operation *op : ops) {
    builder.setLoc(op->getLoc());
    builder.setInsertionPoint(op);
    if (Value result = lower(op))
      op->getResult(0).replaceAllUsesWith(result);
    op->erase();
  }
}

namespace {
struct NodToCommon : impl::NodToCommonPassBase<NodToCommon> {
  void runOnOperation() override {
    ModuleOp module = getOperation();
    auto functions = llvm::to_vector(module.getOps<FuncOp>());
    Lowering lowering(module);
    for (FuncOp function : functions)
      lowering.lower(function);
    for (Operation &op : llvm::make_early_inc_range(module))
      if (isa<FuncOp, TypeOp>(op))
        op.erase();
  }
};
} // namespace

} // namespace toolc::nod
