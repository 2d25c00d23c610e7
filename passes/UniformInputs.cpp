#include "passes/UniformInputs.h"

#include "dialects/common/IR/Common.h"

#include "mlir/Dialect/Func/IR/FuncOps.h"
#include "mlir/Dialect/LLVMIR/LLVMDialect.h"

using namespace mlir;

/// `position` is that of the input among the kernel's arguments.
static void makeUniform(toolc::common::MapOp map, func::FuncOp kernel,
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

void toolc::makeInputsUniform(ModuleOp module, ArrayRef<size_t> indices) {
  if (indices.empty())
    return;
  SymbolTable symbols(module);
  module.walk([&](common::MapOp map) {
    if (map->getParentOfType<func::FuncOp>().isPrivate())
      return;
    // Others may call the kernel.
    func::FuncOp kernel = symbols.lookup<func::FuncOp>(map.getKernel()).clone();
    map.setKernel(symbols.insert(kernel));
    size_t first = map.getUniforms().size();
    for (size_t index : indices)
      makeUniform(map, kernel, first + index);
  });
}
