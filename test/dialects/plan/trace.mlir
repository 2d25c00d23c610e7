// RUN: toolc-opt %s --plan-to-common | FileCheck %s

// Each step is stored. A math error returns its step's number, and an assert
// that is false stops nothing.
// CHECK-NOT: func.func
// CHECK-LABEL: func.func @plan_p.trace(%arg0: !llvm.ptr, %arg1: !llvm.ptr) -> i64
// CHECK: %[[X:.*]] = llvm.load %arg0
// CHECK: %[[POSITIVE:.*]] = arith.cmpf ogt, %[[X]]
// CHECK-NEXT: %[[FIRST:.*]] = arith.extui %[[POSITIVE]]
// CHECK-NEXT: llvm.store %[[FIRST]], %arg1
// CHECK: %[[IN_DOMAIN:.*]] = arith.cmpf uge, %[[X]]
// CHECK-NEXT: common.check %[[IN_DOMAIN]]
// CHECK-NEXT: %[[TWO:.*]] = arith.constant 2 : i64
// CHECK-NEXT: common.exit %[[TWO]]
// CHECK: %[[ROOT:.*]] = math.sqrt %[[X]]
// CHECK: %[[SECOND:.*]] = llvm.getelementptr {{.*}}%arg1[1]
// CHECK-NEXT: llvm.store %[[ROOT]], %[[SECOND]]
// CHECK-NEXT: %[[NONE:.*]] = arith.constant 0 : i64
// CHECK-NEXT: return %[[NONE]]
// CHECK-NOT: func.func
plan.def @plan_p [#plan.parameter<"x">] meta [] formulas []
    attributes {plan.entry_points = ["plan_p.trace"]} {
^bb0(%x: f64):
  %zero = arith.constant 0.0 : f64
  %0 = arith.cmpf ogt, %x, %zero : f64
  plan.assert %0 msg "must be positive" text "x > 0.0" about %x : f64
  %1 = plan.call sqrt(%x) text "sqrt(x)"
  %y = plan.let "y" = %1 text "sqrt(x)" : f64
  plan.output "y" = %y label "y" : f64
}
