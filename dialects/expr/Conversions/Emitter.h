// Lowers one function of `expr`. The methods are spread over this folder's
// files.

#pragma once

#include "dialects/common/IR/Common.h"
#include "dialects/common/ModuleBuilder.h"
#include "dialects/expr/IR/Expr.h"
#include "runtime/expr/Machine.h"
#include "runtime/plan/Percent.h"

#include <map>

namespace toolc::expr {

/// A speculative clone of a function or a gather; see Speculation.cpp.
struct Speculation {
  /// Null if there is none.
  mlir::func::FuncOp function;
  /// `never` if it would always bail out.
  Kinds result = Kinds::never;
  /// The kinds of results that were needed before they were known: its own, if
  /// it recurses, and those of its accumulators.
  llvm::DenseMap<mlir::Operation *, Kinds> assumptions;
  /// It is being lowered; and an assumption proved too narrow.
  bool isOpen = false, isRefuted = false;
};

/// What the lowerings of a module's functions share.
struct ModuleState {
  explicit ModuleState(mlir::ModuleOp module);
  FuncOp narrowestCallee(CallOp op) const {
    return functions.lookup(op.getNarrow() ? op.getNarrowAttr()
                                           : op.getCalleeAttr());
  }

  common::ModuleBuilder builder;
  calc::Image image;
  int64_t firstConstant = 0, firstSite = 0;
  bool inlines = true;
  llvm::DenseMap<mlir::Attribute, FuncOp> functions;
  llvm::DenseMap<mlir::Operation *, mlir::func::FuncOp> lowered, entries;
  llvm::DenseMap<mlir::Attribute, int64_t> cells, constants;
  /// The globals that, once set, never change.
  llvm::DenseSet<mlir::Attribute> stable;
  llvm::DenseMap<mlir::Operation *, int64_t> sites;

  /// The functions that may loop or recurse, themselves or through a call.
  llvm::DenseSet<mlir::Operation *> lengthy;
  std::map<std::pair<mlir::Operation *, llvm::SmallVector<Kinds>>, Speculation>
      speculations;
  /// Those that have a function, oldest first.
  llvm::SmallVector<Speculation *> clones;
  size_t attempts = 0, speculationSites = 0;
};

/// A value as two `i64`s. With one kind, the tag is a constant.
struct Dynamic {
  bool is(Kinds kind) const { return kinds == kind; }

  mlir::Value tag, payload;
  Kinds kinds = anyKind;
};

/// The types in which a value crosses a call or a join.
llvm::SmallVector<mlir::Type, 2> typesOf(Kinds kinds, mlir::Builder &builder);
Kinds argumentKinds(FuncOp function, unsigned index);
/// Whether the reduction's running result fits a register.
bool suitsSpeculation(GatherOp op);
/// Whether it makes a range for one loop, which is then sure to run.
bool isOnlyWalked(ApplyOp op);

class Emitter {
public:
  Emitter(ModuleState &module, FuncOp function);

  void lowerBody();
  /// Defines `formulaSymbol` from the top level, if that suits a kernel.
  void lowerFormula();
  /// The `calc::Entry` that calls `function`.
  mlir::func::FuncOp entryOf(FuncOp function);

private:
  using Value = mlir::Value;
  using Thunk = llvm::function_ref<Dynamic()>;

  // Emitter.cpp
  Dynamic make(calc::Tag tag, Value payload);
  Dynamic makeReal(Value number);
  Dynamic makeBoolean(Value bit);
  Value realOf(const Dynamic &value);
  /// Whether `value` has one of `kinds`; null if it is sure to.
  Value has(const Dynamic &value, Kinds kinds);
  Value both(Value a, Value b);
  Value compare(mlir::arith::CmpIPredicate predicate, Value a, int64_t b);
  llvm::SmallVector<Value, 2> pack(const Dynamic &value, Kinds kinds);
  Dynamic unpack(mlir::ValueRange parts, Kinds kinds);

  /// Branches on a `condition` that may be null, for true.
  Dynamic choose(Value condition, Kinds kinds, Thunk whenTrue, Thunk whenFalse);
  void when(Value condition, llvm::function_ref<void()> body);
  /// `quick`, unless `condition` fails; then `slow`, out of line.
  Dynamic unless(Value condition, const Dynamic &quick, Kinds kinds,
                 Thunk slow);
  /// Runs `slow` out of line, unless `condition` holds. A kernel gives up
  /// instead, and a speculative clone bails out.
  void ensure(Value condition, llvm::function_ref<void()> slow);

  Value where();
  Value rowOf(const calc::Builtin &builtin);
  Value load(Value base, int word, mlir::Type type = nullptr);
  Dynamic loadValue(Value address, Kinds kinds);
  Value spill(llvm::ArrayRef<Dynamic> values);
  mlir::ValueRange callRuntime(llvm::StringRef name, mlir::TypeRange results,
                               mlir::ValueRange arguments);
  /// Calls a function that takes the state and the place first, and gives a
  /// value.
  Dynamic ask(llvm::StringRef name, Kinds kinds, mlir::ValueRange arguments);
  void releaseTo(Value mark, const Dynamic &kept);
  void hold(const Dynamic &value);

  // Ops.cpp
  void lower(mlir::Block &block);
  Dynamic lowerAndYield(mlir::Region &region);
  Dynamic lower(mlir::Operation *op);
  llvm::SmallVector<Dynamic> operandsOf(mlir::ValueRange range);
  Dynamic constant(ValueAttr attribute);
  Dynamic applyInRuntime(ApplyOp op, llvm::ArrayRef<Dynamic> arguments,
                         Kinds kinds);
  Value truthOf(const Dynamic &value);
  Dynamic lowerCall(CallOp op);
  Dynamic callClone(FuncOp callee, llvm::ArrayRef<Dynamic> arguments);
  Value cellOf(mlir::Attribute global);

  // Primitives.cpp
  /// An operation done in place. `valid` is null if it always is.
  struct Attempt {
    Dynamic result;
    Value valid;
  };
  Dynamic lowerApply(ApplyOp op);
  /// In place where it can be. `b` is `a` if there is one operand.
  Dynamic compute(calc::Primitive primitive, const Dynamic &a, const Dynamic &b,
                  ApplyOp op, Kinds kinds, Thunk slow);
  std::optional<Attempt> onIntegers(calc::Primitive primitive, Value a, Value b,
                                    ApplyOp op);
  std::optional<Attempt> onReals(calc::Primitive primitive, Value x, Value y,
                                 ApplyOp op);
  Attempt checked(calc::Primitive primitive, Value a, Value b);
  Attempt quotient(Value a, Value b, ApplyOp op);
  std::optional<Attempt> integerPower(Value base, Value exponent, ApplyOp op);
  Dynamic lowerIndex(ApplyOp op, const Dynamic &target, const Dynamic &index,
                     Thunk slow);
  /// An integer or a double, as a double.
  Value widen(const Dynamic &value);

  // Loops.cpp
  struct Gathering {
    GatherOp op;
    calc::Primitive primitive;
    /// The accumulator, or for a fold the box that keeps its result alive.
    Value object;
    /// Stack slots: the partial result, and how many elements there have been.
    Value tag, payload, count;
    /// Of the partial result, in a speculative clone.
    Kinds kinds = Kinds::never;
  };
  /// The address of a `calc::Walk`, and the kinds of what it goes through.
  struct Walking {
    Value walk;
    Kinds sequence, elements;
  };
  Dynamic lowerGather(GatherOp op);
  void lowerFor(ForOp op);
  void loop(Value begin, Value end, int64_t step,
            llvm::function_ref<void(Value)> body);
  void runLoop(ForOp op, const Walking &walking);
  void runElements(ForOp op, const Walking &walking, Value begin, Value end);
  void emit(const Dynamic &element);
  Dynamic partial(Kinds kinds);
  void setPartial(const Dynamic &value);

  // Kernels.cpp
  struct Kernel {
    mlir::func::FuncOp function;
    llvm::SmallVector<Value> uniforms;
    calc::Tag elementTag;
    Value applies;
  };
  bool suitsKernel(mlir::Block &block, unsigned depth, unsigned &budget);
  std::optional<Kernel> buildKernel(ForOp op, Kinds elements);
  void runChunks(ForOp op, const Kernel &kernel, const Walking &walking,
                 Value size);
  Dynamic giveUp();

  // Speculation.cpp
  /// Tries a call or a gather as a clone, and failing that runs `ordinary`.
  Dynamic speculate(mlir::Operation *op, Thunk ordinary);
  Speculation &cloneOf(mlir::Operation *root, mlir::ValueRange inputs,
                       llvm::ArrayRef<Dynamic> arguments);
  void lowerClone(Speculation &clone, mlir::Operation *root,
                  mlir::ValueRange inputs, llvm::ArrayRef<Kinds> kinds);
  Dynamic callSpeculative(Speculation &clone, Kinds result, Value left,
                          llvm::ArrayRef<Dynamic> arguments);
  Dynamic lowerSpeculativeCall(CallOp op);
  Dynamic tryInRuntime(ApplyOp op, llvm::ArrayRef<Dynamic> arguments);
  Dynamic bailOut();
  /// These two bail out if they must.
  void requireRoom(int64_t calls);
  Dynamic narrowTo(const Dynamic &value, Kinds kinds);
  Kinds assumed(mlir::Operation *op, Kinds atFirst);
  void confirm(mlir::Operation *op, Kinds found);

  // SpeculativeLoops.cpp
  Dynamic lowerSpeculativeGather(GatherOp op);
  void lowerSpeculativeFor(ForOp op);
  void emitSpeculatively(const Dynamic &given);
  bool walkIntegers(Value sequence, Value walk);
  Dynamic identityOf(calc::Primitive reduction, Kinds elements);

  // Foreign.cpp
  Dynamic lowerForeign(ForeignOp op);
  Value exportArgument(const Dynamic &value, llvm::StringRef type,
                       plan::PercentReading percent, llvm::StringRef name);

  ModuleState &module;
  common::ModuleBuilder &builder;
  FuncOp function;
  mlir::Type i64, f64, ptr;
  Value state, room;
  llvm::DenseMap<Value, Dynamic> values;
  mlir::Operation *current = nullptr;
  Gathering *gathering = nullptr;
  /// The arguments of calls of the runtime, which is done with them on return.
  Value scratch;
  size_t scratchSize = 0;
  /// Counts calls that may add to the pool.
  size_t poolCalls = 0;
  /// Whether the op in hand runs often enough to be done in place.
  bool isHot = false;
  /// In a kernel there is no runtime: what cannot be done in place gives up.
  bool inKernel = false;
  /// Set if a kernel met something that it would always give up on.
  bool isHopeless = false;
  /// The clone that is being lowered, if it is one.
  Speculation *speculation = nullptr;
  /// Whether the op in hand is in a function that was inlined in itself.
  bool isInlined = false;
  /// Whether the op in hand is in a gather that is tried as a clone first.
  bool wasTried = false;
};

} // namespace toolc::expr
