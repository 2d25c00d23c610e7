// RUN: toolc-opt %s --plan-erase-units | FileCheck %s --implicit-check-not=plan.quantity

!m = !plan.quantity<"m">
!mm = !plan.quantity<"mm">
!area = !plan.quantity<"m^2">

// CHECK: #plan.column<"x", f64, array<f64: 1.000000e+00> unit "m">
plan.table private @t "t" [#plan.column<"x", !m, array<f64: 1.0>>]

// CHECK-LABEL: plan.def @plan_scale [#plan.parameter<"d" = 2.000000e+00 : f64 note "depth" unit "mm">]
// CHECK-NEXT: ^bb0(%d: f64):
plan.def @plan_scale [#plan.parameter<"d" = 2.0 note "depth">] meta [] formulas [] {
^bb0(%d: !mm):
  // No double is a thousandth, so this divides.
  // CHECK-NEXT: %[[THOUSAND:.*]] = arith.constant 1.000000e+03
  // CHECK-NEXT: %[[M:.*]] = arith.divf %d, %[[THOUSAND]]
  %0 = plan.convert %d : !mm to !m
  // CHECK-NEXT: %[[THREE:.*]] = arith.constant 3.000000e+00
  %1 = plan.quantity 3.0 : !m
  // CHECK-NEXT: %[[AREA:.*]] = arith.mulf %[[M]], %[[THREE]]
  %2 = plan.operator mul(%0, %1) : (!m, !m) -> !area
  // CHECK-NEXT: %[[ROOT:.*]] = plan.call sqrt(%[[AREA]]) text "" {plan.units = ["m^2"]}{{$}}
  %3 = plan.call sqrt(%2) text "" : (!area) -> !m
  // CHECK-NEXT: %s = plan.let "s" = %[[ROOT]] text "" {plan.units = ["m"]} : f64
  %s = plan.let "s" = %3 text "" : !m
  // CHECK-NEXT: %[[FACTOR:.*]] = arith.constant 1.000000e+03
  // CHECK-NEXT: %[[MM:.*]] = arith.mulf %s, %[[FACTOR]]
  // CHECK-NEXT: plan.finite "s" = %[[MM]] text "s in mm" {plan.units = ["mm"]} : f64
  // CHECK-NEXT: plan.output "s" = %[[MM]] label "" unit "mm" checked : f64
  %4 = plan.convert %s : !m to !mm
  plan.output "s" = %4 label "" unit "mm" checked : !mm
}

// A conversion that changes nothing leaves no op, and no check.
// CHECK-LABEL: plan.def @plan_same
// CHECK-NEXT: ^bb0
// CHECK-NEXT: plan.output "f" = %f
plan.def @plan_same [#plan.parameter<"f">] meta [] formulas [] {
^bb0(%f: !plan.quantity<"N/mm^2">):
  %0 = plan.convert %f : !plan.quantity<"N/mm^2"> to !plan.quantity<"MPa">
  plan.output "f" = %0 label "" unit "MPa" checked : !plan.quantity<"MPa">
}

// CHECK-LABEL: plan.def @plan_offset
// CHECK: %[[ZERO:.*]] = arith.constant 2.731500e+02
// CHECK-NEXT: %[[KELVIN:.*]] = arith.addf %T, %[[ZERO]]
// CHECK-NEXT: plan.let "K" = %[[KELVIN]]
plan.def @plan_offset [#plan.parameter<"T">] meta [] formulas [] {
^bb0(%T: !plan.quantity<"degC">):
  %0 = plan.convert %T : !plan.quantity<"degC"> to !plan.quantity<"K">
  %K = plan.let "K" = %0 text "" : !plan.quantity<"K">
}

// CHECK-LABEL: plan.def @plan_regions
// CHECK: plan.invoke "b" = @plan_scale(%d) text "" : (f64) -> f64
// CHECK: plan.fn "f" ["a"] text "" : (f64) -> f64
// CHECK: plan.cond : f64
// CHECK: arith.cmpf olt, %a, %L
// CHECK: plan.solve "y" from %L to %L text "" {plan.units = ["m", "m"]} : (f64, f64) -> f64
// CHECK: plan.apply %f(%y) text "" : (f64) -> f64
// CHECK: plan.interp @t "x"(%y) text "" {plan.units = ["m"]} : (f64) -> f64
plan.def @plan_regions [#plan.parameter<"L">, #plan.parameter<"d">] meta [] formulas [] {
^bb0(%L: !m, %d: !mm):
  %b = plan.invoke "b" = @plan_scale(%d) text "" : (!mm) -> !mm
  %f = plan.fn "f" ["a"] text "" : (!m) -> !m {
  ^bb0(%a: !m):
    %0 = plan.cond : !m if {
      %1 = plan.operator lt(%a, %L) : (!m, !m) -> i1
      plan.yield %1
    } then { plan.yield %a : !m } else { plan.yield %L : !m }
    plan.yield %0 : !m
  }
  %0 = plan.solve "y" from %L to %L text "" : (!m, !m) -> !m {
  ^bb0(%y: !m):
    %1 = plan.apply %f(%y) text "" : (!m) -> !m
    %2 = plan.interp @t "x"(%y) text "" : (!m) -> !m
    plan.yield %1, %2 : !m, !m
  }
}
