// RUN: toolc-opt %s --split-input-file --verify-diagnostics

// expected-error @+1 {{column "x" must have finite cells of its type}}
plan.table private @t "t" [#plan.column<"x", f64, array<i64: 1>>]

// -----
// expected-error @+1 {{column "x" must have finite cells of its type}}
plan.table private @t "t" [#plan.column<"x", f64, array<f64: 0x7FF0000000000000>>]

// -----
// expected-error @+1 {{column "name" must have finite cells of its type}}
plan.table private @t "t" [#plan.column<"name", !plan.str, ["a", 1]>]

// -----
// expected-error @+1 {{column "n" must be f64 to record a unit}}
plan.table private @t "t" [#plan.column<"n", i64, array<i64: 1, 2> unit "m">]

// -----
// expected-error @+1 {{must have a column and a row}}
plan.table private @t "t" []

// -----
// expected-error @+1 {{must have a column and a row}}
plan.table private @t "t" [#plan.column<"name", !plan.str, []>]

// -----
// expected-error @+1 {{repeats the column "n"}}
plan.table private @t "t" [#plan.column<"n", i64, array<i64: 1, 2>>, #plan.column<"n", i64, array<i64: 1, 2>>]

// -----
// expected-error @+1 {{must have a cell for each row in the column "y"}}
plan.table private @t "t" [#plan.column<"n", i64, array<i64: 1, 2>>, #plan.column<"y", f64, array<f64: 1.0>>]

// -----
plan.def @p [#plan.parameter<"x">] meta [] formulas [] {
^bb0(%x: f64):
  // expected-error @+1 {{reads @t, which is no table}}
  %0 = plan.lookup @t "y"(%x) text "" : (f64) -> f64
}

// -----
!m = !plan.quantity<"m">
plan.table private @t "t" [#plan.column<"x", !m, array<f64: 1.0, 2.0>>]
plan.def @p [#plan.parameter<"L">] meta [] formulas [] {
^bb0(%L: !m):
  // expected-error @+1 {{reads "y", which is no column of its table}}
  %0 = plan.lookup @t "y"(%L) text "" : (!m) -> f64
}

// -----
!m = !plan.quantity<"m">
plan.table private @t "t" [#plan.column<"x", !m, array<f64: 1.0, 2.0>>]
plan.def @p [] meta [] formulas [] {
  // expected-error @+1 {{must have a key for each of some first columns}}
  %0 = plan.lookup @t "x"() text "" : () -> !m
}

// -----
!m = !plan.quantity<"m">
plan.table private @t "t" [#plan.column<"x", !m, array<f64: 1.0, 2.0>>]
plan.def @p [#plan.parameter<"L">] meta [] formulas [] {
^bb0(%L: !m):
  // expected-error @+1 {{must have a key for each of some first columns}}
  %0 = plan.lookup @t "x"(%L, %L) text "" : (!m, !m) -> !m
}

// -----
!m = !plan.quantity<"m">
plan.table private @t "t" [#plan.column<"x", !m, array<f64: 1.0, 2.0>>]
plan.def @p [#plan.parameter<"x">] meta [] formulas [] {
^bb0(%x: f64):
  // expected-error @+1 {{must have '!plan.quantity<"m">' as its key for "x"}}
  %0 = plan.lookup @t "x"(%x) text "" : (f64) -> !m
}

// -----
plan.table private @t "t" [#plan.column<"n", i64, array<i64: 1, 2>>]
plan.def @p [#plan.parameter<"n">] meta [] formulas [] {
^bb0(%n: i64):
  // expected-error @+1 {{must have 'f64' as its key for "n"}}
  %0 = plan.lookup @t "n"(%n) text "" : (i64) -> i64
}

// -----
!m = !plan.quantity<"m">
plan.table private @t "t" [#plan.column<"name", !plan.str, ["a", "b"]>, #plan.column<"x", !m, array<f64: 1.0, 2.0>>]
plan.def @p [#plan.parameter<"name">] meta [] formulas [] {
^bb0(%name: !plan.str):
  // expected-error @+1 {{must have one number as its key}}
  %0 = plan.band @t "x"(%name) text "" : (!plan.str) -> !m
}

// -----
!m = !plan.quantity<"m">
plan.table private @t "t" [#plan.column<"x", !m, array<f64: 1.0, 2.0>>, #plan.column<"name", !plan.str, ["a", "b"]>]
plan.def @p [#plan.parameter<"L">] meta [] formulas [] {
^bb0(%L: !m):
  // expected-error @+1 {{must read a column of numbers}}
  %0 = plan.interp @t "name"(%L) text "" : (!m) -> !plan.str
}

// -----
!m = !plan.quantity<"m">
plan.table private @t "t" [#plan.column<"x", !m, array<f64: 1.0, 2.0>>, #plan.column<"n", i64, array<i64: 1, 2>>]
plan.def @p [#plan.parameter<"L">] meta [] formulas [] {
^bb0(%L: !m):
  // expected-error @+1 {{must give 'i64'}}
  %0 = plan.band @t "n"(%L) text "" : (!m) -> f64
}

// -----
plan.table private @t "t" [#plan.column<"name", !plan.str, ["a", "a"]>, #plan.column<"n", i64, array<i64: 1, 2>>]
plan.def @p [#plan.parameter<"x">, #plan.parameter<"name">] meta [] formulas [] {
^bb0(%x: f64, %name: !plan.str):
  %1 = plan.lookup @t "n"(%name, %x) text "" : (!plan.str, f64) -> i64
  // expected-error @+1 {{reads a table whose keys repeat}}
  %0 = plan.lookup @t "n"(%name) text "" : (!plan.str) -> i64
}

// -----
plan.table private @t "t" [#plan.column<"x", f64, array<f64: 0.0, -0.0>>]
plan.def @p [#plan.parameter<"x">] meta [] formulas [] {
^bb0(%x: f64):
  // expected-error @+1 {{reads a table whose keys repeat}}
  %0 = plan.lookup @t "x"(%x) text "" : (f64) -> f64
}

// -----
plan.table private @t "t" [#plan.column<"x", f64, array<f64: 1.0, 1.0>>]
plan.def @p [#plan.parameter<"x">] meta [] formulas [] {
^bb0(%x: f64):
  // expected-error @+1 {{reads a table whose first column does not rise}}
  %0 = plan.interp @t "x"(%x) text "" : (f64) -> f64
}
