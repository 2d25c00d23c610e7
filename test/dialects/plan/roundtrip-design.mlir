// RUN: toolc-opt %s | toolc-opt | FileCheck %s
// RUN: toolc-opt %s --mlir-print-op-generic | toolc-opt | FileCheck %s
// RUN: toolc-opt %s --emit-bytecode | toolc-opt | FileCheck %s

!m = !plan.quantity<"m">
!mm = !plan.quantity<"mm">
!area = !plan.quantity<"m²">

// CHECK: plan.table private @t.1 "t" [
// CHECK-SAME: #plan.column<"x", !plan.quantity<"m">, array<f64: 1.000000e+00, 2.500000e+00>>
// CHECK-SAME: #plan.column<"name", !plan.str, ["a", "b"]>
// CHECK-SAME: #plan.column<"n", i64, array<i64: 3, 4>>
// CHECK-SAME: #plan.column<"on", i1, array<i1: true, false>>
// CHECK-SAME: #plan.column<"y", f64, array<f64: 0.000000e+00, 1.000000e-01> unit "kN">]
plan.table private @t.1 "t" [
  #plan.column<"x", !m, array<f64: 1.0, 2.5>>, #plan.column<"name", !plan.str, ["a", "b"]>,
  #plan.column<"n", i64, array<i64: 3, 4>>, #plan.column<"on", i1, array<i1: true, false>>,
  #plan.column<"y", f64, array<f64: 0.0, 0.1> unit "kN">]

// CHECK-LABEL: plan.def private @plan_units [
// CHECK-SAME: #plan.parameter<"L" = 2.000000e+00 : f64 note "span">
// CHECK-SAME: #plan.parameter<"F" unit "kN">
// CHECK-SAME: attributes {includes = [#plan.entry<"t.csv" = "9f">], summary = "A *square*"}
plan.def private @plan_units [#plan.parameter<"L" = 2.0 note "span">, #plan.parameter<"F" unit "kN">]
    meta [] formulas [] attributes {summary = "A *square*", includes = [#plan.entry<"t.csv" = "9f">]} {
^bb0(%L: !m, %F: f64):
  // CHECK: plan.range %L from 5.000000e-01 : f64 to 2.000000e+01 : f64 text "L in [0.5..20] m" : !plan.quantity<"m">
  plan.range %L from 0.5 to 20.0 text "L in [0.5..20] m" : !m
  // CHECK-NEXT: plan.range %F to 9.000000e+00 : f64 text "F in [..9] kN" {plan.units = ["kN"]} : f64
  plan.range %F to 9.0 text "F in [..9] kN" {plan.units = ["kN"]} : f64
  // CHECK-NEXT: plan.prose "# Area" {plan.place = 0 : i32}
  plan.prose "# Area" {plan.place = 0 : i32}
  // CHECK-NEXT: %0 = plan.quantity 3.000000e+00 : !plan.quantity<"m">
  %0 = plan.quantity 3.0 : !m
  // CHECK-NEXT: %b = plan.const "b" = %0 text "3[m]" note "width" : !plan.quantity<"m">
  %b = plan.const "b" = %0 text "3[m]" note "width" : !m
  // CHECK-NEXT: %1 = plan.operator mul(%L, %b) : (!plan.quantity<"m">, !plan.quantity<"m">) -> !plan.quantity<"m\C2\B2">
  %1 = plan.operator mul(%L, %b) : (!m, !m) -> !area
  // CHECK-NEXT: %2 = plan.call sqrt(%1) text "sqrt(L * b)" : (!plan.quantity<"m\C2\B2">) -> !plan.quantity<"m">
  %2 = plan.call sqrt(%1) text "sqrt(L * b)" : (!area) -> !m
  // CHECK-NEXT: %s = plan.let "s" = %2 text "sqrt(L * b)" note "side" : !plan.quantity<"m">
  %s = plan.let "s" = %2 text "sqrt(L * b)" note "side" : !m
  // CHECK-NEXT: %3 = plan.operator le(%s, %L) : (!plan.quantity<"m">, !plan.quantity<"m">) -> i1
  %3 = plan.operator le(%s, %L) : (!m, !m) -> i1
  // CHECK-NEXT: plan.verify "fits" = %3 label "Fits" source "6.2" text "s <= L" ratio %s, %L : !plan.quantity<"m">, !plan.quantity<"m">
  plan.verify "fits" = %3 label "Fits" source "6.2" text "s <= L" ratio %s, %L : !m, !m
  // CHECK-NEXT: plan.verify "bare" = %3 label "Bare" text "ok"{{$}}
  plan.verify "bare" = %3 label "Bare" text "ok"
  // CHECK-NEXT: %4 = plan.convert %s : !plan.quantity<"m"> to !plan.quantity<"mm">
  %4 = plan.convert %s : !m to !mm
  // CHECK-NEXT: plan.finite "s" = %4 text "s in mm" : !plan.quantity<"mm">
  plan.finite "s" = %4 text "s in mm" : !mm
  // CHECK-NEXT: plan.output "s" = %4 label "Side" unit "mm" checked : !plan.quantity<"mm">
  plan.output "s" = %4 label "Side" unit "mm" checked : !mm
}

// CHECK-LABEL: plan.def @plan_calls
plan.def @plan_calls [#plan.parameter<"L">, #plan.parameter<"x">, #plan.parameter<"on">] meta [] formulas [] {
^bb0(%L: !m, %x: f64, %on: i1):
  // CHECK: %b = plan.invoke "b" = @plan_units(%L, %x) text "plan_units(L, x)" : (!plan.quantity<"m">, f64) -> !plan.quantity<"mm">
  %b = plan.invoke "b" = @plan_units(%L, %x) text "plan_units(L, x)" : (!m, f64) -> !mm
  // CHECK-NEXT: %c.x = plan.argument "c.x" = %x text "plan_c(x)" {plan.path = ["c = plan_c"]} : f64
  %c = plan.argument "c.x" = %x text "plan_c(x)" {plan.path = ["c = plan_c"]} : f64
  // CHECK-NEXT: %f = plan.fn "f" ["a"] text "x" : (!plan.quantity<"m">) -> f64 {
  // CHECK-NEXT: ^bb0(%a: !plan.quantity<"m">):
  // CHECK-NEXT:   plan.yield %x : f64
  %f = plan.fn "f" ["a"] text "x" : (!m) -> f64 {
  ^bb0(%a: !m):
    plan.yield %x : f64
  }
  // CHECK: %0 = plan.apply %f(%L) text "f(L)" : (!plan.quantity<"m">) -> f64{{$}}
  %0 = plan.apply %f(%L) text "f(L)" : (!m) -> f64
  // CHECK-NEXT: %1 = plan.apply %f(%L) text "f(L)" : (!plan.quantity<"m">) -> f64 as (!plan.quantity<"m">) -> !plan.quantity<"m/m">
  %1 = plan.apply %f(%L) text "f(L)" : (!m) -> f64 as (!m) -> !plan.quantity<"m/m">
  // CHECK-NEXT: plan.plot %f label "F" unit "%" text "L..L" : (!plan.quantity<"m">) -> f64 {
  // CHECK-NEXT:   plan.yield %L, %L : !plan.quantity<"m">, !plan.quantity<"m">
  plan.plot %f label "F" unit "%" text "L..L" : (!m) -> f64 {
    plan.yield %L, %L : !m, !m
  }
  // CHECK: plan.cond : f64 if {
  // CHECK-NEXT:   plan.yield %on{{$}}
  // CHECK-NEXT: } then {
  // CHECK-NEXT:   plan.yield %x : f64
  // CHECK-NEXT: } if {
  // CHECK-NEXT:   plan.yield %on{{$}}
  // CHECK-NEXT: } then {
  // CHECK-NEXT:   plan.yield %0 : f64
  // CHECK-NEXT: } else {
  // CHECK-NEXT:   plan.yield %c.x : f64
  %2 = plan.cond : f64 if { plan.yield %on } then { plan.yield %x : f64 }
      if { plan.yield %on } then { plan.yield %0 : f64 } else { plan.yield %c : f64 }
  // CHECK: plan.masked %on : i64 {
  // CHECK-NEXT: plan.narrow %x text "x"
  %3 = plan.masked %on : i64 {
    %n = plan.narrow %x text "x"
    plan.yield %n : i64
  }
  // CHECK: plan.solve "y" from %L to %L text "solve" : (!plan.quantity<"m">, !plan.quantity<"m">) -> !plan.quantity<"m"> {
  // CHECK-NEXT: ^bb0(%y: !plan.quantity<"m">):
  %4 = plan.solve "y" from %L to %L text "solve" : (!m, !m) -> !m {
  ^bb0(%y: !m):
    plan.yield %y, %L : !m, !m
  }
  // CHECK: plan.sum "i" from %x to %x text "sum" : !plan.quantity<"m"> {
  // CHECK-NEXT: ^bb0(%i: f64):
  %5 = plan.sum "i" from %x to %x text "sum" : !m {
  ^bb0(%i: f64):
    plan.yield %L : !m
  }
  // CHECK: %[[NAME:.*]] = plan.band @t.1 "name"(%L) text "band" : (!plan.quantity<"m">) -> !plan.str
  %6 = plan.band @t.1 "name"(%L) text "band" : (!m) -> !plan.str
  // CHECK-NEXT: plan.lookup @t.1 "n"(%L, %[[NAME]]) text "lookup" : (!plan.quantity<"m">, !plan.str) -> i64
  %7 = plan.lookup @t.1 "n"(%L, %6) text "lookup" : (!m, !plan.str) -> i64
  // CHECK-NEXT: plan.interp @t.1 "n"(%L) text "interp" : (!plan.quantity<"m">) -> f64
  %8 = plan.interp @t.1 "n"(%L) text "interp" : (!m) -> f64
  // CHECK-NEXT: plan.call max(%x, %0, %x) text "max"{{$}}
  %9 = plan.call max(%x, %0, %x) text "max"
}
