// RUN: toolc-opt %s --plan-flatten-choices --cse | FileCheck %s --implicit-check-not=plan.cond

// What cannot fail needs no mask.
// CHECK-LABEL: plan.def @plan_select
// CHECK-NEXT: ^bb0
// CHECK-NEXT: %0 = arith.negf %x
// CHECK-NEXT: %1 = arith.select %p, %0, %x
// CHECK-NEXT: plan.output "y" = %1
plan.def @plan_select [#plan.parameter<"x">, #plan.parameter<"p">] meta [] formulas [] {
^bb0(%x: f64, %p: i1):
  %0 = plan.cond : f64 if { plan.yield %p } then {
    %1 = arith.negf %x : f64
    plan.yield %1 : f64
  } else { plan.yield %x : f64 }
  plan.output "y" = %0 label "" : f64
}

// CHECK-LABEL: plan.def @plan_lazy
// CHECK:      %[[FIRST:.*]] = plan.masked %p : f64 {
// CHECK-NEXT:   plan.call sqrt
// CHECK:      %[[NOT_P:.*]] = arith.xori %p, %true
// CHECK-NEXT: %[[LOG:.*]] = plan.masked %[[NOT_P]] : f64 {
// CHECK-NEXT:   plan.call log(
// CHECK:      %[[Q:.*]] = arith.cmpf olt, %[[LOG]], %x
// CHECK-NEXT: %[[ARM:.*]] = arith.andi %[[NOT_P]], %[[Q]]
// CHECK-NEXT: %[[INNER:.*]] = arith.andi %[[ARM]], %r
// CHECK-NEXT: %[[ASIN:.*]] = plan.masked %[[INNER]] : f64 {
// CHECK-NEXT:   plan.call asin
// CHECK:      %[[SECOND:.*]] = arith.select %r, %[[ASIN]], %x
// CHECK-NEXT: %[[CHOSEN:.*]] = arith.select %p, %[[FIRST]], %[[SECOND]]
// CHECK-NEXT: %[[SETTLED:.*]] = arith.ori %p, %[[Q]]
// CHECK-NEXT: %[[NEITHER:.*]] = arith.xori %[[SETTLED]], %true
// CHECK-NEXT: %[[LAST:.*]] = plan.masked %[[NEITHER]] : f64 {
// CHECK-NEXT:   plan.call acos
// CHECK:      %[[RESULT:.*]] = arith.select %[[SETTLED]], %[[CHOSEN]], %[[LAST]]
// CHECK-NEXT: plan.output "y" = %[[RESULT]]
plan.def @plan_lazy [#plan.parameter<"x">, #plan.parameter<"p">, #plan.parameter<"r">] meta [] formulas [] {
^bb0(%x: f64, %p: i1, %r: i1):
  %0 = plan.cond : f64 if { plan.yield %p } then {
    %1 = plan.call sqrt(%x) text ""
    plan.yield %1 : f64
  } if {
    %1 = plan.call log(%x) text ""
    %2 = arith.cmpf olt, %1, %x : f64
    plan.yield %2
  } then {
    %1 = plan.cond : f64 if { plan.yield %r } then {
      %2 = plan.call asin(%x) text ""
      plan.yield %2 : f64
    } else { plan.yield %x : f64 }
    plan.yield %1 : f64
  } else {
    %1 = plan.call acos(%x) text ""
    plan.yield %1 : f64
  }
  plan.output "y" = %0 label "" : f64
}

// A loop is masked whole, and its own choices stay within it.
// CHECK-LABEL: plan.def @plan_loop
// CHECK: plan.masked %p : f64 {
// CHECK-NEXT: plan.sum
// CHECK-NEXT: ^bb0
// CHECK-NEXT: arith.select %r, %i, %x
plan.def @plan_loop [#plan.parameter<"x">, #plan.parameter<"p">, #plan.parameter<"r">] meta [] formulas [] {
^bb0(%x: f64, %p: i1, %r: i1):
  %0 = plan.cond : f64 if { plan.yield %p } then {
    %1 = plan.sum "i" from %x to %x text "" : f64 {
    ^bb0(%i: f64):
      %2 = plan.cond : f64 if { plan.yield %r } then { plan.yield %i : f64 } else { plan.yield %x : f64 }
      plan.yield %2 : f64
    }
    plan.yield %1 : f64
  } else { plan.yield %x : f64 }
  plan.output "y" = %0 label "" : f64
}
