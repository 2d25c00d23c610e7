// What upstream passes can do with plans, through the dialect's interfaces.

// RUN: toolc-opt %s --sccp | FileCheck %s --check-prefix=SCCP
// RUN: toolc-opt %s --cse | FileCheck %s --check-prefix=CSE
// RUN: toolc-opt %s --inline | FileCheck %s --check-prefix=INLINE
// RUN: toolc-opt %s --loop-invariant-code-motion | FileCheck %s --check-prefix=LICM

// A left side that settles the result is the result. One that does not gives way
// to the right side.
// SCCP-LABEL: @plan_logic
// SCCP-DAG: %[[TRUE:.*]] = arith.constant true
// SCCP-DAG: %[[FALSE:.*]] = arith.constant false
// SCCP: plan.output "settled_and" = %[[FALSE]]
// SCCP: plan.output "settled_or" = %[[TRUE]]
// SCCP: plan.output "right" = %[[FALSE]]
// SCCP: %[[UNKNOWN:.*]] = plan.and %on
// SCCP: plan.output "unknown" = %[[UNKNOWN]]
plan.def @plan_logic [#plan.parameter<"on">] meta [] formulas [] {
^bb0(%on: i1):
  %true = arith.constant true
  %false = arith.constant false
  %0 = plan.and %false { plan.yield %on }
  plan.output "settled_and" = %0 label "" : i1
  %1 = plan.or %true { plan.yield %on }
  plan.output "settled_or" = %1 label "" : i1
  %2 = plan.and %true { plan.yield %false }
  plan.output "right" = %2 label "" : i1
  %3 = plan.and %on { plan.yield %true }
  plan.output "unknown" = %3 label "" : i1
}

// What can fail has a status of its own, so it is neither merged nor dropped.
// CSE-LABEL: @plan_twice
// CSE: %[[SUM:.*]] = arith.addf
// CSE-NEXT: plan.call sqrt(%[[SUM]])
// CSE-NEXT: plan.call sqrt(%[[SUM]])
plan.def @plan_twice [#plan.parameter<"x">] meta [] formulas [] {
^bb0(%x: f64):
  %0 = arith.addf %x, %x : f64
  %1 = plan.call sqrt(%0) text "sqrt(x + x)"
  %2 = arith.addf %x, %x : f64
  %3 = plan.call sqrt(%2) text "sqrt(x + x)"
}

// INLINE-LABEL: func.func @caller
// INLINE-NEXT: plan.and %arg0
// INLINE-NEXT: plan.equal %arg1, %arg2
// INLINE-NOT: call @both
// INLINE: return
func.func @caller(%on: i1, %a: !plan.str, %b: !plan.str) -> i1 {
  %0 = call @both(%on, %a, %b) : (i1, !plan.str, !plan.str) -> i1
  return %0 : i1
}

func.func private @both(%on: i1, %a: !plan.str, %b: !plan.str) -> i1 {
  %0 = plan.and %on {
    %1 = plan.equal %a, %b
    plan.yield %1
  }
  return %0 : i1
}

// LICM-LABEL: func.func @loop
// LICM: plan.or
// LICM: scf.for
// LICM-NEXT: plan.and
// LICM-NEXT: plan.call sqrt
func.func @loop(%on: i1, %x: f64, %from: index, %to: index, %step: index) -> i1 {
  %0 = scf.for %i = %from to %to step %step iter_args(%all = %on) -> i1 {
    %1 = plan.or %on { plan.yield %on }
    %2 = plan.and %1 {
      %3 = plan.call sqrt(%x) text "sqrt(x)"
      plan.yield %on
    }
    scf.yield %2 : i1
  }
  return %0 : i1
}

// A condition that is known picks its arm, and one that is not leaves the choice.
// SCCP-LABEL: @plan_choice
// SCCP: %[[TWO:.*]] = arith.constant 2.0
// SCCP: plan.output "known" = %[[TWO]]
// SCCP: %[[OPEN:.*]] = plan.cond
// SCCP: plan.output "open" = %[[OPEN]]
plan.def @plan_choice [#plan.parameter<"on">] meta [] formulas [] {
^bb0(%on: i1):
  %true = arith.constant true
  %false = arith.constant false
  %one = arith.constant 1.0 : f64
  %two = arith.constant 2.0 : f64
  %0 = plan.cond : f64 if { plan.yield %false } then { plan.yield %one : f64 }
      if { plan.yield %true } then { plan.yield %two : f64 } else { plan.yield %one : f64 }
  plan.output "known" = %0 label "" : f64
  %1 = plan.cond : f64 if { plan.yield %on } then { plan.yield %one : f64 } else { plan.yield %two : f64 }
  plan.output "open" = %1 label "" : f64
}

// MLIR's inliner takes a function too, and keeps the way to each failure.
// INLINE-LABEL: @plan_applied
// INLINE-NEXT: ^bb0
// INLINE-NEXT: plan.call sqrt(%x) text "sqrt(a)" {plan.path = ["g(x)", "f(b)"]}
// INLINE-NEXT: plan.call sqrt(%x) text "sqrt(a)" {plan.path = ["f(x)"]}
// INLINE-NEXT: }
plan.def @plan_applied [#plan.parameter<"x">] meta [] formulas [] {
^bb0(%x: f64):
  %f = plan.fn "f" ["a"] text "" : (f64) -> f64 {
  ^bb0(%a: f64):
    %0 = plan.call sqrt(%a) text "sqrt(a)"
    plan.yield %0 : f64
  }
  %g = plan.fn "g" ["b"] text "" : (f64) -> f64 {
  ^bb0(%b: f64):
    %0 = plan.apply %f(%b) text "f(b)" : (f64) -> f64
    plan.yield %0 : f64
  }
  %0 = plan.apply %g(%x) text "g(x)" : (f64) -> f64
  %1 = plan.apply %f(%x) text "f(x)" : (f64) -> f64
}

// LICM-LABEL: @plan_series
// LICM: arith.mulf %x, %x
// LICM-NEXT: plan.sum
// LICM-NEXT: ^bb0
// LICM-NEXT: plan.call sqrt
plan.def @plan_series [#plan.parameter<"x">] meta [] formulas [] {
^bb0(%x: f64):
  %0 = plan.sum "i" from %x to %x text "" : f64 {
  ^bb0(%i: f64):
    %1 = arith.mulf %x, %x : f64
    %2 = plan.call sqrt(%1) text ""
    plan.yield %2 : f64
  }
}
