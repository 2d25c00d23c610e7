// What an ordinary op shares with its speculative and lanewise counterparts.

#ifndef TOOLC_DIALECTS_EXPR_IR_INTERFACES_TD
#define TOOLC_DIALECTS_EXPR_IR_INTERFACES_TD

include "mlir/IR/Interfaces.td"

class Expr_Interface<string name> : OpInterface<name> {
  let cppNamespace = "::toolc::expr";
}

def Expr_ApplyOpInterface : Expr_Interface<"ApplyOpInterface"> {
  let description = "Applies a row of the table of built-ins to all of its operands.";
  let methods = [
    InterfaceMethod<"The row.", "const ::toolc::calc::Builtin &", "getBuiltin">,
    InterfaceMethod<"How a quotient may be rounded.", "::toolc::expr::Rounding", "getRounding">
  ];
}

def Expr_LoopOpInterface : Expr_Interface<"LoopOpInterface"> {
  let description = "Runs its one block for each element, and may have a kernel that does the same.";
  let methods = [
    InterfaceMethod<"The `expr.kernel`, or null.", "::mlir::FlatSymbolRefAttr", "getKernelAttr">,
    InterfaceMethod<"Sets the kernel.", "void", "setKernelAttr",
                    (ins "::mlir::FlatSymbolRefAttr":$kernel)>,
    InterfaceMethod<"The kernel's arguments before the element.", "::mlir::OperandRange",
                    "getUniforms">,
    InterfaceMethod<"The same, to be changed.", "::mlir::MutableOperandRange",
                    "getUniformsMutable">,
    InterfaceMethod<"The block, whose argument is the element.", "::mlir::Block *", "getBody">
  ];
}

def Expr_GatherOpInterface : Expr_Interface<"GatherOpInterface"> {
  let description = "Gathers what the one `expr.emit` within it gives.";
  let methods = [
    InterfaceMethod<"The row that reduces the values; null if they make a vector.",
                    "const ::toolc::calc::Builtin *", "getReducer">,
    InterfaceMethod<"Whether its loops end once the result is known.", "bool", "getStops">
  ];
  let extraSharedClassDeclaration = [{
    /// That of the reduction, or `Vector`.
    ::toolc::calc::Primitive getPrimitive() {
      const ::toolc::calc::Builtin *row = $_op.getReducer();
      return row ? row->traits.primitive : ::toolc::calc::Primitive::Vector;
    }
    /// Whether each emitted value is the next `expr.so_far`.
    bool isFold() { return getPrimitive() == ::toolc::calc::Primitive::Reduce; }
  }];
}

#endif // TOOLC_DIALECTS_EXPR_IR_INTERFACES_TD
