// RUN: toolc-opt %s | toolc-opt | FileCheck %s
// RUN: toolc-opt %s --mlir-print-op-generic | toolc-opt | FileCheck %s
// RUN: toolc-opt %s --emit-bytecode | toolc-opt | FileCheck %s
// This file as toolc wrote it before the dialect had a version. Never rewrite it.
// RUN: toolc-opt %S/Inputs/unversioned.mlirbc | FileCheck %s

// CHECK-LABEL: plan.def @plan_all [
// CHECK-SAME: #plan.parameter<"x" note "a length, in m">
// CHECK-SAME: #plan.parameter<"f" = 5.000000e-01 : f32>
// CHECK-SAME: #plan.parameter<"n" = 3 : i64 note "a count">
// CHECK-SAME: #plan.parameter<"on" = true note "a switch">
// CHECK-SAME: #plan.parameter<"mode" = "strict" note "a \22word\22">
// CHECK-SAME: meta [#plan.entry<"domain" = "civil">]
// CHECK-SAME: formulas [#plan.entry<"Area" = "A = x x">]
// CHECK-SAME: attributes {origin = #plan.origin<file = "a.qomn", sha256 = "12", fingerprint = "34">}
// CHECK-NEXT: ^bb0(%x: f64, %f: f32, %n: i64, %on: i1, %mode: !plan.str):
plan.def @plan_all [
    #plan.parameter<"x" note "a length, in m">, #plan.parameter<"f" = 0.5 : f32>,
    #plan.parameter<"n" = 3 note "a count">, #plan.parameter<"on" = true note "a switch">,
    #plan.parameter<"mode" = "strict" note "a \"word\"">]
    meta [#plan.entry<"domain" = "civil">] formulas [#plan.entry<"Area" = "A = x x">]
    attributes {origin = #plan.origin<file = "a.qomn", sha256 = "12", fingerprint = "34">} {
^bb0(%a: f64, %b: f32, %c: i64, %d: i1, %e: !plan.str):
  // CHECK-NEXT: %[[PI:.*]] = plan.call pi() text "pi()"
  %0 = plan.call pi() text "pi()"
  // CHECK-NEXT: %P = plan.const "P" = %[[PI]] text "pi()" : f64
  %1 = plan.const "P" = %0 text "pi()" : f64
  // CHECK-NEXT: %[[RATIO:.*]] = plan.call div(%x, %P) text "x / P"
  %2 = plan.call div(%a, %1) text "x / P"
  // CHECK-NEXT: %y = plan.let "y" = %[[RATIO]] text "x / P" : f64
  %3 = plan.let "y" = %2 text "x / P" : f64
  // CHECK-NEXT: %[[LAX:.*]] = plan.string "lax"
  %4 = plan.string "lax"
  // CHECK-NEXT: %[[BOTH:.*]] = plan.and %on {
  // CHECK-NEXT:   %[[SAME:.*]] = plan.equal %mode, %[[LAX]]
  // CHECK-NEXT:   plan.yield %[[SAME]]
  // CHECK-NEXT: }
  %5 = plan.and %d {
    %7 = plan.equal %e, %4
    plan.yield %7
  }
  // CHECK-NEXT: %[[EITHER:.*]] = plan.or %[[BOTH]] {
  // CHECK-NEXT:   %[[OTHER:.*]] = plan.unequal %mode, %[[LAX]]
  // CHECK-NEXT:   plan.yield %[[OTHER]]
  // CHECK-NEXT: }
  %6 = plan.or %5 {
    %7 = plan.unequal %e, %4
    plan.yield %7
  }
  // CHECK-NEXT: plan.assert %[[EITHER]] msg "lax needs on" text "on" about %on : i1
  plan.assert %6 msg "lax needs on" text "on" about %d : i1
  // CHECK-NEXT: plan.assert %on msg "off" text "on"{{$}}
  plan.assert %d msg "off" text "on"
  // CHECK-NEXT: plan.output "y" = %y label "Ratio" unit "m" : f64
  plan.output "y" = %3 label "Ratio" unit "m" : f64
  // CHECK-NEXT: plan.output "mode" = %mode label "Mode" : !plan.str
  plan.output "mode" = %e label "Mode" : !plan.str
}

// CHECK-LABEL: plan.def @plan_empty [] meta [] formulas [] {
plan.def @plan_empty [] meta [] formulas [] {
^bb0:
}
