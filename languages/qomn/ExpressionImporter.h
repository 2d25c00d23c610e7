#pragma once

#include "dialects/plan/IR/Plan.h"
#include "frontend/Locations.h"
#include "languages/qomn/Ast.h"

namespace toolc::qomn {

mlir::Type importType(mlir::Builder &builder, Type type);
mlir::Attribute importScalar(mlir::Builder &builder, const Scalar &value,
                             ValueType type);

/// Source text for an error to quote, on one line. Only the end of a long text
/// is kept, or a chain of divisions would take quadratic space.
std::string quotedText(const Expression &expression, SourceRange range);

/// Builds the ops of one plan's expressions, wherever `builder` stands.
class ExpressionImporter {
public:
  /// Gives the symbol of a table, which it imports if need be.
  using FindTable = llvm::function_ref<mlir::FlatSymbolRefAttr(const Table &)>;

  ExpressionImporter(mlir::ImplicitLocOpBuilder &builder, const Plan &plan,
                     const Locations &locate, FindTable findTable)
      : values(plan.variables.size()), functions(plan.functions.size()),
        builder(builder), plan(plan), locate(locate), findTable(findTable) {}

  /// The values that `expression` gives.
  llvm::SmallVector<mlir::Value> importAll(const Expression &expression);
  mlir::Value import(const Expression &expression) {
    return importAll(expression).back();
  }
  mlir::Value importLiteral(const Scalar &value, Type type);

  /// What the last operator or built-in to be imported was given.
  llvm::ArrayRef<mlir::Value> lastOperands() const { return operands; }

  mlir::Value toCondition(mlir::Value value);
  /// An `f32` widens; every other value keeps its type.
  mlir::Value toStored(mlir::Value value) {
    return value.getType().isF32() ? toNumber(value) : value;
  }
  /// To the unit of `type`, which is an `f64`.
  mlir::Value toUnit(mlir::Value value, Type type);

  /// The value of each variable and fn that has been imported. That of a call
  /// of a plan is null, and its outputs are those of its entry in `calls`.
  std::vector<mlir::Value> values, functions;
  llvm::DenseMap<size_t, mlir::ResultRange> calls;

private:
  /// A block whose op is still to be built, and where that op will stand.
  struct OpenBlock {
    std::unique_ptr<mlir::Block> block;
    mlir::OpBuilder::InsertPoint outside;
  };

  void open(const Term &term);
  /// Makes the last `count` open blocks the regions of the op that `build`
  /// gives. Each yields its share of `yielded`.
  mlir::Value close(size_t count, llvm::ArrayRef<mlir::Value> yielded,
                    llvm::function_ref<mlir::Operation *()> build);
  mlir::Value importValue(const Expression &expression, const Term &term,
                          llvm::ArrayRef<mlir::Value> given);
  mlir::Value importOperation(const Expression &expression, const Term &term,
                              llvm::ArrayRef<mlir::Value> given);
  mlir::Value importRead(const Term &term, llvm::ArrayRef<mlir::Value> keys,
                         llvm::StringRef text);
  mlir::Value convert(mlir::Value value, Type type,
                      const Expression &expression, const Term &term);
  mlir::Value toNumber(mlir::Value value);

  mlir::ImplicitLocOpBuilder &builder;
  const Plan &plan;
  const Locations &locate;
  FindTable findTable;
  std::vector<OpenBlock> openBlocks;
  llvm::SmallVector<mlir::Value, 2> operands;
};

} // namespace toolc::qomn
