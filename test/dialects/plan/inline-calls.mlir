// RUN: toolc-opt %s --plan-inline-calls --split-input-file --verify-diagnostics | FileCheck %s

!m = !plan.quantity<"m">
!mm = !plan.quantity<"mm">

// CHECK-NOT: plan.def
plan.def private @plan_leaf.1 [#plan.parameter<"L" note "span">] meta [] formulas [] {
^bb0(%L: !m):
  plan.range %L from 0.0 text "L in [0..] m" : !m
  plan.prose "The callee's own" {plan.place = 0 : i32}
  %f = plan.fn "f" ["x"] text "x % L" : (!m) -> !m {
  ^bb0(%x: !m):
    %0 = plan.call rem(%x, %L) text "x % L" : (!m, !m) -> !m
    plan.yield %0 : !m
  }
  %0 = plan.apply %f(%L) text "f(L)" : (!m) -> !m
  %y = plan.let "y" = %0 text "f(L)" {plan.place = 1 : i32} : !m
  %1 = plan.operator le(%y, %L) : (!m, !m) -> i1
  plan.assert %1 msg "too long" text "y <= L" about %L : !m
  plan.verify "fits" = %1 label "Fits" text "y <= L"
  %2 = plan.convert %y : !m to !mm
  plan.output "y" = %2 label "" unit "mm" checked : !mm
}

plan.def private @plan_middle [#plan.parameter<"L">] meta [] formulas [] {
^bb0(%L: !m):
  %0 = plan.invoke "c" = @plan_leaf.1(%L) text "plan_leaf(L)" : (!m) -> !mm
  plan.output "y" = %0 label "" unit "mm" checked : !mm
}

// CHECK: plan.def @plan_top
// CHECK-NEXT: ^bb0
// CHECK-NEXT: %b.L = plan.argument "b.L" = %L text "plan_middle(L)" {plan.path = ["b = plan_middle"], plan.place = 7 : i32}
// CHECK-NEXT: %b.c.L = plan.argument "b.c.L" = %b.L text "plan_leaf(L)" note "span" {plan.path = ["b = plan_middle", "c = plan_leaf"], plan.place = 7 : i32}
// CHECK-NEXT: plan.range %b.c.L from
// CHECK-NEXT: %0 = plan.call rem(%b.c.L, %b.c.L) text "x % L" {plan.path = ["b = plan_middle", "c = plan_leaf", "f(L)"]}
// CHECK-NEXT: %b.c.y = plan.let "b.c.y" = %0 {{.*}} plan.place = 7 : i32}
// CHECK-NEXT: plan.operator le(%b.c.y, %b.c.L) :
// CHECK-NEXT: plan.assert {{.*}} about %b.c.L
// CHECK-NEXT: plan.verify "b_c_fits"
// CHECK-NEXT: %[[MM:.*]] = plan.convert %b.c.y
// CHECK-NEXT: plan.finite "b.c.y" = %[[MM]] text "y in mm"
// CHECK-NEXT: %z = plan.let "z" = %[[MM]] text "b.y" :
// CHECK-NEXT: }
plan.def @plan_top [#plan.parameter<"L">] meta [] formulas [] {
^bb0(%L: !m):
  %0 = plan.invoke "b" = @plan_middle(%L) text "plan_middle(L)" {plan.place = 7 : i32} : (!m) -> !mm
  %z = plan.let "z" = %0 text "b.y" : !mm
}

// -----
// A function runs where it is applied, and nowhere else.
// CHECK-LABEL: plan.def @plan_lazy
// CHECK-NEXT: ^bb0
// CHECK-NEXT: plan.and %on {
// CHECK-NEXT:   plan.call sqrt(%x) text "sqrt(a)" {plan.path = ["g(x)", "f(b)"]}
// CHECK-NEXT:   plan.yield %on
// CHECK-NEXT: }
// CHECK-NEXT: }
plan.def @plan_lazy [#plan.parameter<"x">, #plan.parameter<"on">] meta [] formulas [] {
^bb0(%x: f64, %on: i1):
  %f = plan.fn "f" ["a"] text "" : (f64) -> f64 {
  ^bb0(%a: f64):
    %0 = plan.call sqrt(%a) text "sqrt(a)"
    plan.yield %0 : f64
  }
  %g = plan.fn "g" ["b"] text "" : (f64) -> i1 {
  ^bb0(%b: f64):
    %0 = plan.apply %f(%b) text "f(b)" : (f64) -> f64
    plan.yield %on
  }
  %0 = plan.and %on {
    %1 = plan.apply %g(%x) text "g(x)" : (f64) -> i1
    plan.yield %1
  }
  plan.plot %f label "" text "" : (f64) -> f64 {
    %1 = plan.apply %f(%x) text "f(x)" : (f64) -> f64
    plan.yield %x, %1 : f64, f64
  }
}

// -----
!a = !plan.quantity<"kN*m">
!b = !plan.quantity<"m*kN">

// A value keeps the spelling of its unit that each use has.
// CHECK-LABEL: plan.def @plan_spelt
// CHECK: %0 = plan.convert %M : !plan.quantity<"m*kN"> to !plan.quantity<"kN*m">
// CHECK: %1 = plan.convert %0 : !plan.quantity<"kN*m"> to !plan.quantity<"m*kN">
// CHECK: plan.let "y" = %1
plan.def @plan_spelt [#plan.parameter<"M">] meta [] formulas [] {
^bb0(%M: !b):
  %f = plan.fn "f" ["a"] text "" : (!a) -> !a {
  ^bb0(%a: !a):
    plan.yield %a : !a
  }
  %0 = plan.apply %f(%M) text "" : (!a) -> !a as (!b) -> !b
  %y = plan.let "y" = %0 text "" : !b
}

// -----
plan.def private @plan_checked [#plan.parameter<"on">] meta [] formulas [] {
^bb0(%on: i1):
  plan.verify "v" = %on label "" text ""
}

plan.def @plan_clash [#plan.parameter<"on">] meta [] formulas [] {
^bb0(%on: i1):
  plan.invoke "b" = @plan_checked(%on) text "" : (i1) -> ()
  // expected-error @+1 {{repeats the output's name `b_v`}}
  plan.verify "b_v" = %on label "" text ""
}
