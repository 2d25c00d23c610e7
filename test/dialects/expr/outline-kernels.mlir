// RUN: toolc-opt %s --split-input-file --expr-outline-kernels | FileCheck %s

// {scale(x) + rate for x in xs}. The call is inlined, the global is read before the
// loop, and what may be a real is taken to be one.
// CHECK-LABEL: expr.func @f
// CHECK: %[[RATE:.*]] = expr.load @rate
// CHECK-NEXT: expr.for %arg0 kernel @f.kernel.0 uniforms(%arg1, %[[RATE]] : !expr.value<integer|big>, !expr.value) {
// CHECK: expr.call @scale
// CHECK: expr.kernel @f.kernel.0 depth 1 -> !expr.value<real> {
// CHECK-NEXT: ^bb0(%arg0: !expr.value<integer>, %arg1: !expr.value<real>, %arg2: !expr.value<real>):
// CHECK-NEXT: %0 = expr.lane_apply "*"(%arg0, %arg2) : {{.*}} -> !expr.value<real>
// CHECK-NEXT: %1 = expr.lane_apply "+"(%0, %arg1) : {{.*}} -> !expr.value<real>
// CHECK-NEXT: expr.yield %1
expr.global @rate
expr.func @f "" captures 0 {
^bb0(%xs: !expr.value, %k: !expr.value<integer|big>):
  %0 = expr.gather () {
    expr.for %xs {
    ^bb0(%x: !expr.value):
      %1 = expr.call @scale(%k, %x) : (!expr.value<integer|big>, !expr.value) -> !expr.value
      %2 = expr.load @rate
      %3 = expr.apply "+"(%1, %2)
      expr.emit %3
    }
  }
  expr.yield %0
}
expr.func @scale "" captures 0 {
^bb0(%k: !expr.value<integer|big>, %x: !expr.value):
  %0 = expr.apply "*"(%k, %x) : (!expr.value<integer|big>, !expr.value) -> !expr.value
  expr.yield %0
}

// -----
// Left alone: a built-in with no fast path, a result that is no double, a filter
// and a fold.
// CHECK-LABEL: expr.func @refused
// CHECK-NOT: kernel
expr.func @refused "" captures 0 {
^bb0(%xs: !expr.value):
  %0 = expr.gather () {
    expr.for %xs {
    ^bb0(%x: !expr.value):
      %y = expr.apply "sinh"(%x)
      expr.emit %y
    }
  }
  %1 = expr.gather () {
    expr.for %xs {
    ^bb0(%x: !expr.value):
      %y = expr.apply "floor"(%x)
      expr.emit %y
    }
  }
  %2 = expr.gather () {
    expr.for %xs {
    ^bb0(%x: !expr.value):
      expr.when %x {
        %y = expr.apply "exp"(%x)
        expr.emit %y
      }
    }
  }
  %3 = expr.gather "reduce"(%0) {
    expr.for %xs {
    ^bb0(%x: !expr.value):
      %y = expr.apply "exp"(%x)
      expr.emit %y
    }
  }
  expr.yield %3
}

// -----
// A formula always gives a double.
// CHECK-LABEL: expr.kernel @expr.formula.kernel formula -> !expr.value<real> {
// CHECK: %[[LESS:.*]] = expr.lane_apply "<"(%arg0, %arg1) : {{.*}} -> !expr.value<boolean>
// CHECK-NEXT: expr.lane_apply "float"(%[[LESS]])
module attributes {expr.formula = 2 : index} {
  expr.func @expr.main "" captures 0 {
  ^bb0(%a: !expr.value<real>, %b: !expr.value<real>):
    %0 = expr.apply "<"(%a, %b) : (!expr.value<real>, !expr.value<real>) -> !expr.value
    expr.yield %0
  }
}
