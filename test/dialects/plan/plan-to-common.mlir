// RUN: toolc-opt %s --plan-to-common | FileCheck %s

// The input is checked, then the divisor, then the let, then the assert.
// CHECK-LABEL: func.func private @plan_p.row(%arg0: f64) -> (i64, f64)
// CHECK: common.check
// CHECK: %[[NONZERO:.*]] = arith.cmpf une, %arg0
// CHECK: common.check %[[NONZERO]]
// CHECK: arith.divf
// CHECK: common.check
// CHECK: %[[POSITIVE:.*]] = arith.cmpf ogt
// CHECK: common.check %[[POSITIVE]]
// CHECK: func.func @plan_p(%arg0: !llvm.ptr, %arg1: !llvm.ptr) -> i64
// CHECK: func.func @plan_p_batch
// CHECK: common.map @plan_p.row
// CHECK: func.func @plan_p_message
// CHECK: func.func @plan_p_describe
// CHECK-NOT: @plan_p.trace
plan.def @plan_p [#plan.parameter<"x">] meta [] formulas [] {
^bb0(%x: f64):
  %one = arith.constant 1.0 : f64
  %0 = plan.call div(%one, %x) text "1.0 / x"
  %y = plan.let "y" = %0 text "1.0 / x" : f64
  %1 = arith.cmpf ogt, %y, %one : f64
  plan.assert %1 msg "too small" text "y > 1.0" about %y : f64
  plan.output "y" = %y label "y" : f64
}
