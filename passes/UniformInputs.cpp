#include "dialects/common/IR/Common.h"
#include "dialects/common/Remarks.h"
#include "passes/Passes.h"

#include "mlir/Dialect/Func/IR/FuncOps.h"
#include "mlir/Dialect/LLVMIR/LLVMDialect.h"

#include <set>

using namespace mlir;

namespace toolc {

#define GEN_PASS_DEF_UNIFORMINPUTSPASS
#include "passes/Passes.h.inc"

TOOLC_STATISTIC(numUniform, "uniform-inputs", "Input columns made uniform");

/// `position` is that of the input among the kernel's arguments.
static void makeUniform(common::MapOp map, func::FuncOp kernel,
                        size_t position) {
  size_t uniforms = map.getUniforms().size(), column = position - uniforms;
  BlockArgument old = kernel.getArgument(position);
  OpBuilder builder(map);
  Value uniform = LLVM::LoadOp::create(builder, map.getLoc(), old.getType(),
                                       map.getInputs()[column]);
  map.getUniformsMutable().append(uniform);
  map.getInputsMutable().erase(column);

  Block &body = kernel.front();
  old.replaceAllUsesWith(
      body.insertArgument(uniforms, old.getType(), old.getLoc()));
  body.eraseArgument(old.getArgNumber());
  kernel.setType(builder.getFunctionType(body.getArgumentTypes(),
                                         kernel.getResultTypes()));
}

namespace {
struct UniformInputs : impl::UniformInputsPassBase<UniformInputs> {
  using Base::Base;

  void runOnOperation() override {
    std::set<size_t> ascending(inputs.begin(), inputs.end());
    if (ascending.empty())
      return markAllAnalysesPreserved();
    SymbolTable symbols(getOperation());
    getOperation().walk([&](common::MapOp map) {
      auto function = map->getParentOfType<func::FuncOp>();
      if (function && function.isPublic() &&
          failed(specialize(map, ascending, symbols)))
        signalPassFailure();
    });
  }

  LogicalResult specialize(common::MapOp map, const std::set<size_t> &indices,
                           SymbolTable &symbols) {
    size_t columns = map.getInputs().size();
    if (*indices.rbegin() >= columns)
      return map.emitOpError() << "has no input " << *indices.rbegin();
    auto kernel = symbols.lookup<func::FuncOp>(map.getKernel());
    if (kernel.isExternal())
      return map.emitOpError("has a kernel with no body");
    // Others may call the kernel.
    kernel = kernel.clone();
    map.setKernel(symbols.insert(kernel));
    size_t first = map.getUniforms().size();
    for (size_t index : indices)
      makeUniform(map, kernel, first + index);

    numUniform += indices.size();
    common::remarkPassed(map.getLoc(), getArgument(),
                         "specialised, as every row has the same value for " +
                             Twine(indices.size()) + " of its " +
                             Twine(columns) + " inputs");
    return success();
  }
};
} // namespace

} // namespace toolc
