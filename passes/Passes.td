#ifndef TOOLC_PASSES_PASSES_TD
#define TOOLC_PASSES_PASSES_TD

include "mlir/Pass/PassBase.td"

def MergeModulesPass : Pass<"merge-modules", "::mlir::ModuleOp"> {
  let summary = "Link the nested modules into the one that holds them";
  let description = [{
    A declaration gives way to the definition of its name, and a private
    definition whose name is taken is renamed. It is an error for two modules to
    define one public name, or to disagree on its type.

    The modules' attributes are merged too. Arrays are joined, and any other
    value must be the same in each module that has it.
  }];
}

def UniformInputsPass : Pass<"uniform-inputs", "::mlir::ModuleOp"> {
  let summary = "Specialise maps for inputs that are the same in every row";
  let description = [{
    Each `common.map` in a public function reads only the first row of the given
    input columns, and passes it as a uniform. What depends on those inputs alone
    is then computed once for all rows.

    The caller promises that those columns are uniform, and that each map is run
    with one row or more. `toolc` knows it of the parameters that a sweep or a
    batch does not vary.
  }];
  let options = [
    ListOption<"inputs", "inputs", "unsigned", "The columns, counted from 0">
  ];
  let dependentDialects = ["::mlir::LLVM::LLVMDialect"];
}

def ExactCanonicalizePass : Pass<"exact-canonicalize"> {
  let summary = "Fold and simplify, keeping every bit of every result";
  let description = [{
    Applies the folders and canonicalisation patterns of all loaded dialects,
    and rewrites that are exact because every operation is correctly rounded:

    | From | To |
    |---|---|
    | `x / c`, where `c` is a power of two | `x * (1 / c)` |
    | `pow(x, 2)`, `pow(x, 1)`, `pow(x, -1)` | `x * x`, `x`, `1 / x` |
    | `pow(x, 0.5)` | `sqrt(x)`, corrected at -0 and -infinity |

    Nothing is reassociated or contracted.
  }];
  let dependentDialects = ["::mlir::arith::ArithDialect", "::mlir::math::MathDialect"];
}

def InlineLeavesPass : Pass<"inline-leaves", "::mlir::ModuleOp"> {
  let summary = "Inline small, structured functions that call no others";
  let description = [{
    This shows a callee's checks to `eliminate-checks`, and its arithmetic to
    the vectoriser. Code size grows at most linearly; whatever else is worth
    inlining is left to LLVM, which has a cost model.
  }];
  let options = [
    Option<"maxOps", "max-ops", "unsigned", "48", "The most ops in a callee">
  ];
}

def EliminateChecksPass : InterfacePass<"eliminate-checks", "::mlir::FunctionOpInterface"> {
  let summary = "Remove checks that provably pass";
  let description = [{
    Walks the dominator tree once, tracking a range for each integer and double.
    Ranges come from constants and arithmetic, and are narrowed by branches and
    by earlier checks that cannot resume. A check that may fail is never removed
    or moved.
  }];
}

def VectorizeMapsPass : Pass<"vectorize-maps", "::mlir::ModuleOp"> {
  let summary = "Lower `common.map` to a vector loop and a scalar one";
  let description = [{
    The vector loop computes every lane and both arms of each branch, and joins the
    conditions of all the kernel's checks into one mask. Lanes that fail, and
    the rows left over at the end, go to the scalar kernel, so each row gets the
    kernel's bits and its first failed check.

    A condition that a later one implies is left out of the mask: if `a / b` is
    finite, then `a` is finite and `b` is not zero. The bounds on one value are
    tested together, on its bits.

    What depends on the uniforms alone is computed before the loop.

    An `scf.while` runs all lanes together, until each has stopped or failed a
    check. A lane that has failed already, or is in an arm not taken, never starts.

    A function or an `llvm.load` that is marked `common.per_lane` is safe on any
    row. It is repeated for each lane, and the results are gathered into a vector.

    A kernel with any other loop or effect gets the scalar loop alone.
  }];
  let options = [
    Option<"lanes", "lanes", "unsigned", "8",
           "Rows at a time: 2, 4, 8 or 16, or 1 for no vector loop">
  ];
  let dependentDialects = [
    "::mlir::arith::ArithDialect", "::mlir::func::FuncDialect",
    "::mlir::LLVM::LLVMDialect", "::mlir::math::MathDialect",
    "::mlir::scf::SCFDialect", "::mlir::vector::VectorDialect"
  ];
}

def BranchesToSelectsPass : Pass<"branches-to-selects"> {
  let summary = "Compute both arms of a small integer `scf.if` that holds checks";
  let description = [{
    LLVM turns a small branch into a conditional move, which cannot be
    mispredicted, but not if an arm can leave the function. This runs both arms,
    makes each check pass when its arm is not the one taken, and selects the
    results.
  }];
  let options = [
    Option<"maxOps", "max-ops", "unsigned", "16", "The most ops in both arms together">
  ];
  let dependentDialects = ["::mlir::arith::ArithDialect", "::mlir::LLVM::LLVMDialect"];
}

def FlattenBranchesPass : Pass<"flatten-branches"> {
  let summary = "Lower `scf` to `cf`, in linear time";
  let description = [{
    Applies the patterns of `convert-scf-to-cf` from the last op to the first.
    Each splits its block, so in the usual order a block with n branches would
    move n² ops.
  }];
  let dependentDialects = ["::mlir::arith::ArithDialect", "::mlir::cf::ControlFlowDialect"];
}

def LowerChecksPass : Pass<"lower-checks", "::mlir::func::FuncOp"> {
  let summary = "Lower `common.check` to a branch that is marked as cold";
  let description = [{
    The failure path moves to the end of the function. Structured control flow
    around a check must have been lowered first.
  }];
  let dependentDialects = ["::mlir::cf::ControlFlowDialect", "::mlir::LLVM::LLVMDialect"];
}

def CommonToLLVMPass : Pass<"common-to-llvm", "::mlir::ModuleOp"> {
  let summary = "Convert the shared dialects to the `llvm` dialect";
  let description = [{
    `common.math` becomes a call of `runtime/math`. Private functions get
    internal linkage. The conversion folds nothing.
  }];
  let options = [
    Option<"nativeRounding", "native-rounding", "bool", "true",
           "Whether the CPU has floor and ceil; LLVM would call libm otherwise">
  ];
  let dependentDialects = ["::mlir::LLVM::LLVMDialect"];
}

#endif // TOOLC_PASSES_PASSES_TD
