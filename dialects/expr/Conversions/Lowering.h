// What the patterns of `expr-to-common` share.
//
// Each pattern is a function that lowers one op, and ops are lowered from the
// outside in. An op with a region moves the region's ops to where they belong,
// and leaves them a `Scope`, which says what `expr.yield`, `expr.emit` and a
// bail-out mean there.

#pragma once

#include "dialects/expr/Conversions/ValueBuilder.h"
#include "runtime/expr/Machine.h"

#include "mlir/Transforms/DialectConversion.h"

#include <deque>

namespace toolc::expr {

class Lowering;

/// Where the values that are emitted go.
class Gathering {
public:
  virtual ~Gathering() = default;

  virtual void add(Lowering &at, const Tagged &element) = 0;
  /// Adds the `count` doubles at `address`.
  virtual void addDoubles(Lowering &at, mlir::Value address, mlir::Value count);
  /// Is told that a loop is about to add `count` values.
  virtual void expect(Lowering &at, mlir::Value count) {}
  /// Whether the result may still change; null if that is always so.
  virtual mlir::Value wantsMore(Lowering &at) { return nullptr; }
  /// The running result.
  virtual Tagged soFar(Lowering &at) = 0;

  /// Whether the loops end when no more is wanted.
  bool stops = false;
};

/// What the ops of one lowered function share.
struct Frame {
  TagConstants tags;
  /// The `calc::State`. A kernel has none.
  mlir::Value state;
  /// Leaves the function, as the end of a failed check. An ordinary function
  /// has no op that does.
  std::function<void(Lowering &)> bailOut;
  /// For the arguments of calls of the runtime, which is done with them on
  /// return.
  mlir::Value scratch;
  size_t scratchSize = 0;
};

/// What the ops of one block share.
struct Scope {
  std::shared_ptr<Frame> frame;
  /// How many more calls may nest.
  mlir::Value room;
  /// Of the function that the source has here; empty at the top level.
  llvm::StringRef signature;
  bool isTopLevel = false;
  /// Whether the ops run often enough to be worth computing in place.
  bool runsOften = false;
  std::function<void(Lowering &, const Tagged &)> yield;
  std::shared_ptr<Gathering> gathering;
};

/// A function of any of the three sorts, as its callers need it.
struct Callee {
  mlir::Operation *source;
  /// The type of `source`, which loses it along with its block.
  mlir::FunctionType type;
  mlir::func::FuncOp body;
  /// The `calc::Entry` that calls `body`, if it needs one.
  mlir::func::FuncOp entry;
};

/// The operands of a division that is marked `round nearest`.
struct Quotient {
  Tagged dividend, divisor;
};

struct ModuleLowering {
  ModuleLowering(mlir::ModuleOp module, bool inlines);

  common::ModuleBuilder builder;
  /// Whether ordinary code computes anything in place.
  const bool inlines;

  calc::Image image;
  /// Earlier modules have these many.
  int64_t firstConstant = 0, firstSite = 0;
  /// Indices into the image's tables.
  llvm::DenseMap<mlir::Attribute, int64_t> cells, constants;
  llvm::DenseMap<mlir::Operation *, int64_t> sites;
  size_t speculationCount = 0;

  llvm::DenseMap<mlir::Attribute, Callee> callees;
  /// The loads whose value a store might free while it is in use.
  llvm::DenseSet<mlir::Operation *> heldLoads;
  /// The ops within which something may be added to the pool.
  llvm::DenseSet<mlir::Operation *> fillsPool;
  /// By their results, for a use that turns out to need the exact quotient.
  llvm::DenseMap<mlir::Value, Quotient> roundedQuotients;

  std::deque<Scope> scopes;
  llvm::DenseMap<mlir::Operation *, const Scope *> scopeOf;
};

/// Builds what replaces one op.
class Lowering : public ValueBuilder {
public:
  Lowering(ModuleLowering &module, mlir::Operation *op, const Scope &scope,
           llvm::ArrayRef<mlir::ValueRange> operands,
           mlir::ConversionPatternRewriter &rewriter)
      : ValueBuilder(module.builder.follow(rewriter, op->getLoc()),
                     scope.frame ? &scope.frame->tags : nullptr),
        module(module), scope(scope), op(op), converted(operands),
        rewriter(rewriter) {}

  Tagged operand(unsigned index);
  /// `range` must be some of the op's own.
  llvm::SmallVector<Tagged> operands(mlir::OperandRange range);
  Kinds resultKinds() const { return kindsOf(op->getResult(0)); }

  /// Moves the ops of one of the op's regions to the insertion point, where
  /// they are lowered later.
  void place(mlir::Region &region, Scope inner,
             llvm::ArrayRef<Tagged> arguments = {});
  /// The same, to a block of an `scf` op that gives the op's result. Its
  /// yield releases the pool to `poolMark`.
  void placeYielding(mlir::Region &region, mlir::Block *block, Scope inner,
                     Value poolMark = nullptr);

  // The runtime.

  Value state() const { return scope.frame->state; }
  /// The index of the `calc::Site` of `subject`, or by default of the op.
  int64_t site(mlir::Operation *subject = nullptr);
  /// The same, as a `calc::Where`.
  Value where(mlir::Operation *subject = nullptr);
  Value rowOf(const calc::Builtin &builtin);
  /// The address of `values` as `calc::RawValue`s, until the next spill.
  Value spill(llvm::ArrayRef<Tagged> values);
  /// Calls `toolc_expr_<name>`.
  mlir::ValueRange callRuntime(llvm::StringRef name, mlir::TypeRange results,
                               mlir::ValueRange arguments);
  /// The same, for one that gives a value, and first takes the state and the
  /// place of `subject`.
  Tagged ask(llvm::StringRef name, Kinds kinds, mlir::ValueRange arguments,
             mlir::Operation *subject = nullptr);
  void fail(calc::ErrorKind kind, Value message);
  Value truthOf(const Tagged &value);

  /// The size of the pool; null if the op's regions add nothing to it.
  Value markPool(Value state);
  /// Drops what has been added since `mark`, which may be null, but for `kept`.
  void releaseTo(Value mark, const Tagged &kept);

  // Bailing out, which only the ops of speculative functions and kernels do.

  /// Bails out unless `condition` holds.
  void require(Value condition);
  Tagged bailOut();
  Tagged narrowTo(const Tagged &value, Kinds kinds);
  /// Bails out unless this many more calls may nest, and nothing has bailed out
  /// yet.
  void requireRoom(int64_t calls);

  ModuleLowering &module;
  const Scope &scope;

private:
  mlir::Operation *op;
  llvm::ArrayRef<mlir::ValueRange> converted;
  mlir::ConversionPatternRewriter &rewriter;
};

/// Makes a conversion pattern of each function that it is given.
class Patterns {
public:
  Patterns(ModuleLowering &module, const mlir::TypeConverter &converter,
           mlir::RewritePatternSet &set)
      : module(module), converter(converter), set(set) {}

  /// `lower` returns the op's result, if it has one.
  template <typename Result, typename Op>
  void add(Result (*lower)(Lowering &, Op)) {
    add(Op::getOperationName(), [lower](Lowering &at, mlir::Operation *op) {
      if constexpr (std::is_void_v<Result>)
        return lower(at, llvm::cast<Op>(op)), Tagged();
      else
        return lower(at, llvm::cast<Op>(op));
    });
  }

  using Function = std::function<Tagged(Lowering &, mlir::Operation *)>;

private:
  void add(llvm::StringRef opName, Function lower);

  ModuleLowering &module;
  const mlir::TypeConverter &converter;
  mlir::RewritePatternSet &set;
};

/// Each is in the file of its name.
void populateApplications(Patterns &patterns);
void populateForeign(Patterns &patterns);
void populateFunctions(Patterns &patterns);
void populateGathers(Patterns &patterns);
void populateLoops(Patterns &patterns);
void populateValues(Patterns &patterns);

/// Fills `callees`, with an empty body for each function, and defines the
/// functions through which the host and the runtime call them.
void declareFunctions(mlir::ModuleOp module, ModuleLowering &lowering);

} // namespace toolc::expr
