// RUN: toolc-opt %s --split-input-file --verify-diagnostics

plan.def @p [] meta [] formulas [] {
  // expected-error @+1 {{`what` is not a unit}}
  %0 = plan.quantity 1.0 : !plan.quantity<"what">
}

// -----
!m = !plan.quantity<"m">
!s = !plan.quantity<"s">
plan.def @p [#plan.parameter<"L">] meta [] formulas [] {
^bb0(%L: !m):
  // expected-error @+1 {{cannot convert a length to a time}}
  %0 = plan.convert %L : !m to !s
}

// -----
!C = !plan.quantity<"degC">
!dC = !plan.quantity<"delta_degC">
plan.def @p [#plan.parameter<"T">] meta [] formulas [] {
^bb0(%T: !C):
  // expected-error @+1 {{cannot convert between a temperature and a step}}
  %0 = plan.convert %T : !C to !dC
}

// -----
!rpm = !plan.quantity<"rpm">
!Hz = !plan.quantity<"Hz">
plan.def @p [#plan.parameter<"w">] meta [] formulas [] {
^bb0(%w: !rpm):
  // expected-error @+1 {{could lose a factor of 2π}}
  %0 = plan.convert %w : !rpm to !Hz
}

// -----
!big = !plan.quantity<"Ym^12">
!small = !plan.quantity<"ym^12">
plan.def @p [#plan.parameter<"h">] meta [] formulas [] {
^bb0(%h: !big):
  // expected-error @+1 {{has a factor that no double holds}}
  %0 = plan.convert %h : !big to !small
}

// -----
!m = !plan.quantity<"m">
plan.def @p [#plan.parameter<"L">] meta [] formulas [] {
^bb0(%L: !m):
  // expected-error @+1 {{"div" is not an operator on numbers that cannot fail}}
  %0 = plan.operator div(%L, %L) : (!m, !m) -> f64
}

// -----
!m = !plan.quantity<"m">
plan.def @p [#plan.parameter<"L">] meta [] formulas [] {
^bb0(%L: !m):
  // expected-error @+1 {{"and" is not an operator on numbers that cannot fail}}
  %0 = plan.operator and(%L, %L) : (!m, !m) -> i1
}

// -----
!m = !plan.quantity<"m">
plan.def @p [#plan.parameter<"L">] meta [] formulas [] {
^bb0(%L: !m):
  // expected-error @+1 {{add takes 2 argument(s)}}
  %0 = plan.operator add(%L) : (!m) -> !m
}

// -----
!m = !plan.quantity<"m">
plan.def @p [#plan.parameter<"L">] meta [] formulas [] {
^bb0(%L: !m):
  // expected-error @+1 {{min takes at least 2 argument(s)}}
  %0 = plan.call min(%L) text "" : (!m) -> !m
}

// -----
!m = !plan.quantity<"m">
plan.def @p [#plan.parameter<"L">] meta [] formulas [] {
^bb0(%L: !m):
  // expected-error @+1 {{sin must take and give pure numbers}}
  %0 = plan.call sin(%L) text "" : (!m) -> f64
}

// -----
!m = !plan.quantity<"m">
plan.def @p [#plan.parameter<"x">] meta [] formulas [] {
^bb0(%x: f64):
  // expected-error @+1 {{exp must take and give pure numbers}}
  %0 = plan.call exp(%x) text "" : (f64) -> !m
}

// -----
!m = !plan.quantity<"m">
!s = !plan.quantity<"s">
plan.def @p [#plan.parameter<"L">, #plan.parameter<"t">] meta [] formulas [] {
^bb0(%L: !m, %t: !s):
  // expected-error @+1 {{must keep one unit, or move a temperature by its own step}}
  %0 = plan.operator add(%L, %t) : (!m, !s) -> !m
}

// -----
!m = !plan.quantity<"m">
!mm = !plan.quantity<"mm">
plan.def @p [#plan.parameter<"L">] meta [] formulas [] {
^bb0(%L: !m):
  // expected-error @+1 {{must keep one unit, or move a temperature by its own step}}
  %0 = plan.operator add(%L, %L) : (!m, !m) -> !mm
}

// -----
!C = !plan.quantity<"degC">
plan.def @p [#plan.parameter<"T">] meta [] formulas [] {
^bb0(%T: !C):
  // expected-error @+1 {{must keep one unit, or move a temperature by its own step}}
  %0 = plan.operator add(%T, %T) : (!C, !C) -> !C
}

// -----
!C = !plan.quantity<"degC">
plan.def @p [#plan.parameter<"T">] meta [] formulas [] {
^bb0(%T: !C):
  // expected-error @+1 {{must keep one unit, or move a temperature by its own step}}
  %0 = plan.operator sub(%T, %T) : (!C, !C) -> !C
}

// -----
!C = !plan.quantity<"degC">
!dC = !plan.quantity<"delta_degC">
plan.def @p [#plan.parameter<"T">, #plan.parameter<"dT">] meta [] formulas [] {
^bb0(%T: !C, %dT: !dC):
  // expected-error @+1 {{must keep one unit, or move a temperature by its own step}}
  %0 = plan.operator sub(%dT, %T) : (!dC, !C) -> !C
}

// -----
!C = !plan.quantity<"degC">
!K = !plan.quantity<"K">
plan.def @p [#plan.parameter<"T">, #plan.parameter<"k">] meta [] formulas [] {
^bb0(%T: !C, %k: !K):
  // expected-error @+1 {{must keep one unit, or move a temperature by its own step}}
  %0 = plan.operator add(%T, %k) : (!C, !K) -> !C
}

// -----
!m = !plan.quantity<"m">
plan.def @p [#plan.parameter<"L">] meta [] formulas [] {
^bb0(%L: !m):
  // expected-error @+1 {{mul must give the product of its units}}
  %0 = plan.operator mul(%L, %L) : (!m, !m) -> !m
}

// -----
!m = !plan.quantity<"m">
!C = !plan.quantity<"degC">
!Cm = !plan.quantity<"delta_degC*m">
plan.def @p [#plan.parameter<"L">, #plan.parameter<"T">] meta [] formulas [] {
^bb0(%L: !m, %T: !C):
  // expected-error @+1 {{take no temperature point}}
  %0 = plan.operator mul(%T, %L) : (!C, !m) -> !Cm
}

// -----
plan.def @p [#plan.parameter<"x">] meta [] formulas [] {
^bb0(%x: f64):
  // expected-error @+1 {{mul must give the product of its units}}
  %0 = plan.operator mul(%x, %x) : (f64, f64) -> i1
}

// -----
!m = !plan.quantity<"m">
!s = !plan.quantity<"s">
plan.def @p [#plan.parameter<"L">, #plan.parameter<"t">] meta [] formulas [] {
^bb0(%L: !m, %t: !s):
  // expected-error @+1 {{div must give the quotient of its units}}
  %0 = plan.call div(%L, %t) text "" : (!m, !s) -> !m
}

// -----
!C = !plan.quantity<"degC">
plan.def @p [#plan.parameter<"x">, #plan.parameter<"T">] meta [] formulas [] {
^bb0(%x: f64, %T: !C):
  // expected-error @+1 {{divide a temperature point only by its like}}
  %0 = plan.call div(%T, %x) text "" : (!C, f64) -> !C
}

// -----
!m = !plan.quantity<"m">
!m3 = !plan.quantity<"m^3">
plan.def @p [#plan.parameter<"L">] meta [] formulas [] {
^bb0(%L: !m):
  %two = arith.constant 2.0 : f64
  // expected-error @+1 {{pow must raise its unit to a constant}}
  %0 = plan.call pow(%L, %two) text "" : (!m, f64) -> !m3
}

// -----
!m = !plan.quantity<"m">
!s = !plan.quantity<"s">
plan.def @p [#plan.parameter<"L">] meta [] formulas [] {
^bb0(%L: !m):
  %two = arith.constant 2.0 : f64
  // expected-error @+1 {{pow must raise its unit to a constant}}
  %0 = plan.call pow(%L, %two) text "" : (!m, f64) -> !s
}

// -----
!m2 = !plan.quantity<"m^2">
plan.def @p [#plan.parameter<"x">] meta [] formulas [] {
^bb0(%x: f64):
  %two = arith.constant 2.0 : f64
  // expected-error @+1 {{pow must raise its unit to a constant}}
  %0 = plan.call pow(%x, %two) text "" : (f64, f64) -> !m2
}

// -----
!m = !plan.quantity<"m">
!m2 = !plan.quantity<"m^2">
plan.def @p [#plan.parameter<"x">, #plan.parameter<"L">] meta [] formulas [] {
^bb0(%x: f64, %L: !m):
  // expected-error @+1 {{pow must raise its unit to a constant}}
  %0 = plan.call pow(%L, %x) text "" : (!m, f64) -> !m2
}

// -----
!m = !plan.quantity<"m">
plan.def @p [#plan.parameter<"x">, #plan.parameter<"L">] meta [] formulas [] {
^bb0(%x: f64, %L: !m):
  // expected-error @+1 {{pow must raise its unit to a constant}}
  %0 = plan.call pow(%x, %L) text "" : (f64, !m) -> f64
}

// -----
!m = !plan.quantity<"m">
plan.def @p [#plan.parameter<"L">] meta [] formulas [] {
^bb0(%L: !m):
  // expected-error @+1 {{sqrt must give the root of its unit}}
  %0 = plan.call sqrt(%L) text "" : (!m) -> !m
}

// -----
!m = !plan.quantity<"m">
!s = !plan.quantity<"s">
plan.def @p [#plan.parameter<"L">, #plan.parameter<"t">] meta [] formulas [] {
^bb0(%L: !m, %t: !s):
  // expected-error @+1 {{rem must keep one unit}}
  %0 = plan.call rem(%L, %t) text "" : (!m, !s) -> !m
}

// -----
!C = !plan.quantity<"degC">
plan.def @p [#plan.parameter<"T">] meta [] formulas [] {
^bb0(%T: !C):
  // expected-error @+1 {{abs must keep one unit, and take no temperature point}}
  %0 = plan.call abs(%T) text "" : (!C) -> !C
}

// -----
!m = !plan.quantity<"m">
!s = !plan.quantity<"s">
plan.def @p [#plan.parameter<"L">, #plan.parameter<"t">] meta [] formulas [] {
^bb0(%L: !m, %t: !s):
  // expected-error @+1 {{max must keep one unit}}
  %0 = plan.call max(%L, %L, %t) text "" : (!m, !m, !s) -> !m
}

// -----
!m = !plan.quantity<"m">
!s = !plan.quantity<"s">
plan.def @p [#plan.parameter<"L">, #plan.parameter<"t">] meta [] formulas [] {
^bb0(%L: !m, %t: !s):
  // expected-error @+1 {{lt must take one unit, and give an i1}}
  %0 = plan.operator lt(%L, %t) : (!m, !s) -> i1
}

// -----
!m = !plan.quantity<"m">
plan.def @p [#plan.parameter<"L">] meta [] formulas [] {
^bb0(%L: !m):
  // expected-error @+1 {{eq must take one unit, and give an i1}}
  %0 = plan.operator eq(%L, %L) : (!m, !m) -> f64
}

// -----
!m = !plan.quantity<"m">
!s = !plan.quantity<"s">
plan.def @p [#plan.parameter<"L">, #plan.parameter<"t">] meta [] formulas [] {
^bb0(%L: !m, %t: !s):
  // expected-error @+1 {{atan2 must take one unit}}
  %0 = plan.call atan2(%L, %t) text "" : (!m, !s) -> f64
}

// -----
!C = !plan.quantity<"degC">
plan.def @p [#plan.parameter<"T">] meta [] formulas [] {
^bb0(%T: !C):
  // expected-error @+1 {{sign must take one unit that is no temperature point}}
  %0 = plan.call sign(%T) text "" : (!C) -> f64
}

// -----
!m = !plan.quantity<"m">
plan.def @p [#plan.parameter<"L">] meta [] formulas [] {
^bb0(%L: !m):
  // expected-error @+1 {{round must keep its first argument's unit}}
  %0 = plan.call round(%L, %L) text "" : (!m, !m) -> !m
}

// -----
!m = !plan.quantity<"m">
plan.def @p [#plan.parameter<"L">] meta [] formulas [] {
^bb0(%L: !m):
  // expected-error @+1 {{lerp must keep one unit, and take a pure number last}}
  %0 = plan.call lerp(%L, %L, %L) text "" : (!m, !m, !m) -> !m
}

// -----
!m = !plan.quantity<"m">
plan.def @p [#plan.parameter<"L">] meta [] formulas [] {
^bb0(%L: !m):
  // expected-error @+1 {{must have a checked unit for a quantity}}
  plan.output "L" = %L label "" unit "m" : !m
}

// -----
!m = !plan.quantity<"m">
plan.def @p [#plan.parameter<"L">] meta [] formulas [] {
^bb0(%L: !m):
  // expected-error @+1 {{must state the unit of its value}}
  plan.output "L" = %L label "" unit "mm" checked : !m
}

// -----
!m = !plan.quantity<"m">
plan.def @p [#plan.parameter<"L">] meta [] formulas [] {
^bb0(%L: !m):
  // expected-error @+1 {{`USD` is not a unit}}
  plan.output "L" = %L label "" unit "USD" checked : !m
}

// -----
plan.def @p [#plan.parameter<"x">] meta [] formulas [] {
^bb0(%x: f64):
  // expected-error @+1 {{`USD` is not a unit}}
  plan.output "x" = %x label "" unit "USD" checked : f64
}

// -----
plan.def @p [#plan.parameter<"n">] meta [] formulas [] {
^bb0(%n: i64):
  // expected-error @+1 {{must have an f64 for the unit `m`}}
  plan.output "n" = %n label "" unit "m" checked : i64
}

// -----
// expected-error @+1 {{must have an f64 for the unit `m`}}
plan.def @p [#plan.parameter<"n" unit "m">] meta [] formulas [] {
^bb0(%n: i64):
}

// -----
!m = !plan.quantity<"m">
// expected-error @+1 {{default of "L" must have its type}}
plan.def @p [#plan.parameter<"L" = 1>] meta [] formulas [] {
^bb0(%L: !m):
}

// -----
plan.def @p [#plan.parameter<"x">] meta [] formulas [] {
^bb0(%x: f64):
  // expected-error @+1 {{must have a string for each operand as its plan.units}}
  %0 = plan.call div(%x, %x) text "" {plan.units = ["m"]}
}
