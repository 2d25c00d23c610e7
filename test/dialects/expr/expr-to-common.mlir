// RUN: toolc-opt %s --expr-to-common | FileCheck %s
// RUN: toolc-opt %s --expr-to-common=inline=false | FileCheck %s --check-prefix=RUNTIME

!integer = !expr.value<integer>
!whole = !expr.value<integer|big>
!real = !expr.value<real>

// A double is unboxed.
// CHECK-LABEL: func.func private @real.body(%arg0: !llvm.ptr, %arg1: i64, %arg2: f64) -> f64
// CHECK-NOT: call
// CHECK: arith.mulf %arg2, %arg2
// CHECK-NOT: call
// CHECK: return
// RUNTIME-LABEL: func.func private @real.body
// RUNTIME-NOT: arith.mulf
// RUNTIME: call @toolc_expr_apply2
expr.func @real "" captures 0 -> !real {
^bb0(%x: !real):
  %0 = expr.apply "*"(%x, %x) : (!real, !real) -> !real
  expr.yield %0 : !real
}

// Two kinds need a tag. An overflow is a check that resumes with the runtime's answer.
// CHECK-LABEL: func.func private @integer.body(%arg0: !llvm.ptr, %arg1: i64, %arg2: i64) -> (i64, i64)
// CHECK: smul.with.overflow
// CHECK: call @toolc_expr_apply2
// CHECK: common.resume
// CHECK: call @toolc_expr_release
expr.func @integer "" captures 0 -> !whole {
^bb0(%n: !integer):
  %0 = expr.apply "*"(%n, %n) : (!integer, !integer) -> !whole
  expr.yield %0 : !whole
}

// CHECK-LABEL: func.func private @seldom.body({{.*}} attributes {no_inline}
// CHECK-NOT: arith.mulf
// CHECK: call @toolc_expr_apply2
expr.func @seldom "" captures 0 cold -> !real {
^bb0(%x: !real):
  %0 = expr.apply "*"(%x, %x) : (!real, !real) -> !real
  expr.yield %0 : !real
}

// In speculative code, the same overflow raises the floor and leaves.
// CHECK-LABEL: func.func private @attempt.body(%arg0: !llvm.ptr, %arg1: i64, %arg2: i64) -> i64
// CHECK: smul.with.overflow
// CHECK: common.check
// CHECK-NEXT: %[[HIGHEST:.*]] = arith.constant 9223372036854775807
// CHECK: llvm.store %[[HIGHEST]]
// CHECK-NOT: call
// CHECK: common.exit
// CHECK-NOT: call
// CHECK: return
expr.speculative_func @attempt -> !integer {
^bb0(%n: !integer):
  %0 = expr.try_apply "*"(%n, %n) : (!integer, !integer) -> !integer
  expr.yield %0 : !integer
}

// A kernel tests its operands' bounds instead, and gives a status.
// CHECK-LABEL: func.func private @square.body(%arg0: i64) -> (i64, f64)
// CHECK-NOT: with.overflow
// CHECK: arith.muli %arg0, %arg0
// CHECK: common.exit %c1_i64
// CHECK: return %c0_i64
expr.kernel @square -> !real {
^bb0(%n: !integer):
  %0 = expr.lane_apply "*"(%n, %n) : (!integer, !integer) -> !integer
  %1 = expr.lane_apply "float"(%0) : (!integer) -> !real
  expr.yield %1 : !real
}

// The loop's own block is there for the chunks that the kernel fails on.
// CHECK-LABEL: func.func private @loop.body
// CHECK: common.map @square.body
// CHECK: call @toolc_expr_element
// CHECK: call @toolc_expr_add
// CHECK: call @toolc_expr_extend
expr.func @loop "" captures 0 {
^bb0(%xs: !expr.value):
  %0 = expr.gather () {
    expr.for %xs kernel @square {
    ^bb0(%x: !expr.value):
      %1 = expr.apply "*"(%x, %x)
      %2 = expr.apply "float"(%1)
      expr.emit %2
    }
  }
  expr.yield %0
}
