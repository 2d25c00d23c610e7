// RUN: toolc-opt %s | toolc-opt | FileCheck %s --check-prefix=PRINTED
// RUN: toolc-opt %s --plan-to-common | FileCheck %s

// PRINTED: plan.probe %x slot 3 : f64

// A call has no slots.
// CHECK-LABEL: func.func private @plan_p.row
// CHECK-NOT: llvm.store
// CHECK: return

// In an arm that is not chosen, the slot keeps what it held.
// CHECK-LABEL: func.func @plan_p.trace(%arg0: !llvm.ptr, %arg1: !llvm.ptr) -> i64
// CHECK: %[[X:.*]] = llvm.load %arg0
// CHECK: %[[SLOT:.*]] = llvm.getelementptr {{.*}}%arg1[3]
// CHECK-NEXT: %[[HELD:.*]] = llvm.load %[[SLOT]]
// CHECK-NEXT: %[[KEPT:.*]] = arith.select %{{.*}}, %[[HELD]], %[[X]]
// CHECK-NEXT: llvm.store %[[KEPT]], %[[SLOT]]
plan.def @plan_p [#plan.parameter<"x">, #plan.parameter<"c">] meta [] formulas []
    attributes {plan.entry_points = ["plan_p", "plan_p.trace"]} {
^bb0(%x: f64, %c: i1):
  %0 = plan.cond : f64 if {
    plan.yield %c
  } then {
    %1 = plan.probe %x slot 3 : f64
    plan.yield %1 : f64
  } else {
    plan.yield %x : f64
  }
  plan.output "y" = %0 label "y" : f64
}
